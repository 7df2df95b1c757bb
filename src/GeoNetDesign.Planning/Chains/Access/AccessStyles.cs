using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Colour shows the level, so the styles depend on the settings.</summary>
internal sealed class AccessStyles(IReadOnlyList<Medium> levels)
{
    private static readonly string[] Colours =
    [
        Palette.Rank(1),
        Palette.Copper,
        Palette.Rank(3),
        Palette.Rank(2),
        Palette.Rank(4),
        Palette.Rank(0),
    ];

    public static AccessStyles Default { get; } = new(AccessSettings.LevelsOf(AccessSettings.Defaults));

    public Style Cables =>
        new([.. ByLevel("", Symbol.Line, 0.22)])
        {
            WidthField = "flow",
            WidthBase = 100,
            LaneGap = 0.7,
            Labels = [new("flow", 1000) { Points = 7, Colour = Palette.Slate }],
        };

    public Style Concentrators =>
        new([.. ByLevel("To ", Symbol.Square, 3)])
        {
            Labels =
            [
                new("load", 6000)
                {
                    Suffix = " lines",
                    Points = 7,
                    Bold = true,
                },
            ],
        };

    private IEnumerable<Look> ByLevel(string prefix, Symbol symbol, double size) =>
        levels.Select(
            (level, l) =>
                new Look(prefix + level.Name, symbol, Colours[l % Colours.Length], size, new("level", level.Name))
        );
}
