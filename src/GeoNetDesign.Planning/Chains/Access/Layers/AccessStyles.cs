using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Chains.Access.Layers;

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

    public Style Cables =>
        new(LooksByLevel(legendPrefix: "", Symbol.Line, size: 0.22))
        {
            WidthField = "flow",
            WidthBase = 100,
            LaneGap = 0.7,
            Labels = [new Label("flow", FromScale: 1000) { Points = 7, Colour = Palette.Slate }],
        };

    public Style Concentrators =>
        new(LooksByLevel(legendPrefix: "To ", Symbol.Square, size: 3))
        {
            Labels =
            [
                new Label("load", FromScale: 6000)
                {
                    Suffix = " lines",
                    Points = 7,
                    Bold = true,
                },
            ],
        };

    private List<Look> LooksByLevel(string legendPrefix, Symbol symbol, double size)
    {
        List<Look> looks = [];
        foreach (var (position, level) in levels.Index())
        {
            string colour = Colours[position % Colours.Length];
            looks.Add(new Look(legendPrefix + level.Name, symbol, colour, size, new Match("level", level.Name)));
        }
        return looks;
    }
}
