using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Chains.Metro.Layers;

/// <summary>A city opens as its cables and what is unprotected. What lies inside a street shows from closer.</summary>
internal static class MetroStyles
{
    private const double StreetScale = 6000;
    private const int SmallestUsualCover = 24;

    public static Style Multiplexers { get; } =
        new([new Look("Multiplexer", Symbol.Square, Palette.Rank(3), Size: 2.6)]) { FromScale = StreetScale };

    public static Style Vaults { get; } =
        new([
            new Look("Vault with welds", Symbol.Diamond, Palette.Rank(2), Size: 3.4, new Match("welded", true)),
            new Look("Vault", Symbol.Diamond, Palette.Grey, Size: 2.4),
        ])
        {
            FromScale = 2 * StreetScale,
            Labels = [new Label("id", FromScale: 2000) { Points = 7, Colour = Palette.Rank(2) }],
        };

    public static Style Unprotected { get; } = new([new Look("No second way", Symbol.Line, Palette.Alarm, Size: 1.3)]);

    public static Style Copper { get; } =
        new([new Look("Copper", Symbol.DashedLine, Palette.Copper, Size: 0.3)]) { FromScale = StreetScale };

    public static Style Routes { get; } =
        new([new Look("Route", Symbol.Line, Palette.Rank(5), Size: 0.2)]) { Visible = false };

    public static Style Covers { get; } =
        new([new Look("Cover", Symbol.Line, Palette.Rank(5), Size: 0.2)])
        {
            WidthField = "fibres",
            WidthBase = SmallestUsualCover,
            LaneGap = 0.7,
            Visible = false,
            Labels = [SizeLabel("fibres")],
        };

    public static Style Cables { get; } =
        new([new Look("Cable", Symbol.Line, Palette.Rank(1), Size: 0.35)])
        {
            WidthField = "fibres_used",
            WidthBase = SmallestUsualCover,
            Labels = [SizeLabel("sizes")],
        };

    public static Style Streets { get; } = new([new Look("With demand", Symbol.Line, Palette.Rank(0), Size: 0.6)]);

    private static Label SizeLabel(string field) => new(field, FromScale: 1000) { Points = 7, Colour = Palette.Slate };
}
