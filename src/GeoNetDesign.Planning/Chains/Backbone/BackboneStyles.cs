using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Colour shows the highest technology that something carries, so the styles depend on the catalogue.</summary>
internal sealed class BackboneStyles(IReadOnlyList<Technology> technologies)
{
    private static readonly (int Least, string Name, string Colour, double Width)[] Bands =
    [
        (0, "No site", Palette.Rank(3), 0.9),
        (1, "1 site", "#f5d48a", 0.6),
        (2, "2 to 9 sites", Palette.Caution, 1),
        (10, "10 to 49 sites", Palette.Alarm, 1.6),
        (50, "50 sites or more", "#7a2500", 2.4),
    ];

    public static BackboneStyles Default { get; } =
        new(BackboneSettings.Technologies.Read(BackboneSettings.Technologies.Default));

    public static Style Closures { get; } =
        new([new("Closure", Symbol.Diamond, Palette.Grey, 2.6)]) { FromScale = 300_000 };

    public static Style Links { get; } = new([new("Radio link", Symbol.DashedLine, Palette.Rank(3), 0.5)]);

    public static Style Cuts { get; } =
        new([
            .. Bands
                .Reverse()
                .Select(band => new Look(band.Name, Symbol.Line, band.Colour, band.Width, new("loses", band.Name))),
        ])
        {
            Visible = false,
            Labels =
            [
                new("gbps", 500_000)
                {
                    Suffix = " Gbps",
                    Points = 7,
                    Colour = Palette.Slate,
                },
            ],
        };

    public Style Cables =>
        new([.. ByTechnology(Symbol.Line, 0.6)])
        {
            WidthField = "fibres",
            WidthBase = 12,
            LaneGap = 2,
            Labels =
            [
                new("fibres", 150_000)
                {
                    Suffix = " fibres",
                    Points = 7,
                    Colour = Palette.Slate,
                },
            ],
        };

    public Style Spans =>
        new([.. ByTechnology(Symbol.Line, 0.25)])
        {
            WidthField = "fibres_used",
            LaneGap = 0.8,
            Visible = false,
        };

    public Style Shelters =>
        new([
            .. ByTechnology(Symbol.Square, 3),
            new("No equipment", Symbol.Square, Palette.Grey, 3, new("technology", "")),
        ])
        {
            Labels = [new("equipment", 60_000) { Points = 7, Colour = Palette.Slate }],
        };

    public static string BandOf(int sitesLost) => Array.FindLast(Bands, band => sitesLost >= band.Least).Name;

    private IEnumerable<Look> ByTechnology(Symbol symbol, double size) =>
        technologies
            .Select(
                (technology, rank) =>
                    new Look(technology.Name, symbol, Palette.Rank(rank), size, new("technology", technology.Name))
            )
            .Reverse();
}
