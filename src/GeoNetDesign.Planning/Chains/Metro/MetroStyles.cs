using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>A city opens as its cables and what is unprotected. What lies inside a street shows from closer.</summary>
internal static class MetroStyles
{
    private const double StreetScale = 6000;

    public static Style Multiplexers { get; } =
        new([new("Multiplexer", Symbol.Square, Palette.Rank(3), 2.6)]) { FromScale = StreetScale };

    public static Style Vaults { get; } =
        new([
            new("Vault with welds", Symbol.Diamond, Palette.Rank(2), 3.4, new("welded", true)),
            new("Vault", Symbol.Diamond, Palette.Grey, 2.4),
        ])
        {
            FromScale = 2 * StreetScale,
            Labels = [new("id", 2000) { Points = 7, Colour = Palette.Rank(2) }],
        };

    public static Style Unprotected { get; } = new([new("No second way", Symbol.Line, Palette.Alarm, 1.3)]);

    public static Style Copper { get; } =
        new([new("Copper", Symbol.DashedLine, Palette.Copper, 0.3)]) { FromScale = StreetScale };

    public static Style Routes { get; } = new([new("Route", Symbol.Line, Palette.Rank(5), 0.2)]) { Visible = false };

    public static Style Covers { get; } =
        new([new("Cover", Symbol.Line, Palette.Rank(5), 0.2)])
        {
            WidthField = "fibres",
            WidthBase = 24,
            LaneGap = 0.7,
            Visible = false,
            Labels = [new("fibres", 1000) { Points = 7, Colour = Palette.Slate }],
        };

    public static Style Cables { get; } =
        new([new("Cable", Symbol.Line, Palette.Rank(1), 0.35)])
        {
            WidthField = "fibres_used",
            WidthBase = 24,
            Labels = [new("sizes", 1000) { Points = 7, Colour = Palette.Slate }],
        };

    public static Style Streets { get; } = new([new("With demand", Symbol.Line, Palette.Rank(0), 0.6)]);
}
