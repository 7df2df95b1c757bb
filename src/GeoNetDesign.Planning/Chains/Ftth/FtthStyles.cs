using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>A town opens as its cabinet areas and cables. Points, closures and drops show at street level.</summary>
internal static class FtthStyles
{
    private const double StreetScale = 5000;

    /// <summary>The values of a site's <c>colour</c>, which only tells neighbouring cabinets' areas apart.</summary>
    public static string[] Areas { get; } = ["1", "2", "3", "4", "5", "6"];

    public static Style Sites { get; } =
        CommonStyles.Buildings with
        {
            Looks =
            [
                .. CommonStyles.Buildings.Looks.SkipLast(1),
                new("Over the budget", Symbol.Triangle, Palette.Alarm, 2.2, new("over_budget", true)),
                .. Areas.Select(
                    (area, i) =>
                        new Look(
                            $"Cabinet area {area}",
                            Symbol.Circle,
                            i == 1 ? Palette.Caution : Palette.Rank(i),
                            1.5,
                            new("colour", area)
                        )
                ),
            ],
        };

    public static Style Cabinets { get; } =
        new([new("Cabinet", Symbol.Square, Palette.Ink, 2.4)])
        {
            FromScale = 60_000,
            Labels = [new("id", 2 * StreetScale) { Bold = true }],
        };

    public static Style Points { get; } =
        new([
            new("In a building", Symbol.Square, Palette.Slate, 2.6, new("kind", "building")),
            new("In the street", Symbol.Circle, Palette.Slate, 2.2),
        ])
        {
            FromScale = StreetScale,
        };

    public static Style Closures { get; } =
        new([new("Closure", Symbol.Diamond, Palette.Rank(2), 4)]) { FromScale = StreetScale };

    public static Style Cables { get; } =
        new([
            new("Feeder", Symbol.Line, Palette.Rank(1), 0.55, new("tier", "feeder")),
            new("Distribution", Symbol.Line, Palette.Grey, 0.25),
        ])
        {
            WidthField = "modules",
            WidthBase = 4,
            Labels = [new("modules", 1000) { Points = 7, Colour = Palette.Slate }],
        };

    public static Style Drops { get; } =
        new([new("Drop", Symbol.Line, Palette.Copper, 0.2)]) { FromScale = StreetScale };
}
