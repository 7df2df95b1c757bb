using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>
/// From afar it looks as an estimate does. At 1:1,000 it is a site plan, with what lies in each trench.
/// </summary>
internal static class ConstructionStyles
{
    private const double StreetScale = 5000;
    private const double PlanScale = 1500;

    private static readonly Label Id = new("id", PlanScale) { Points = 6.5, Colour = Palette.Ink };
    private static readonly Label Contents = new("contents", PlanScale) { Points = 6.5, Colour = "#5c4a1e" };
    private static readonly Match Span = new("laying", Laying.Span.Word());

    public static Style Ducts { get; } =
        new([new Look("Duct", Symbol.Line, "#d9c78f", 0.7)]) { FromScale = PlanScale, Labels = [Contents] };

    public static Style Chambers { get; } =
        new([
            new Look("Joint chamber", Symbol.Square, "#b8a878", 3.6, new Match("kind", ChamberType.Joint.Word())),
            new Look("Handhole", Symbol.Square, "#b8a878", 2.8),
        ])
        {
            FromScale = StreetScale / 2,
        };

    public static Style Poles { get; } =
        new([
            new Look("New pole", Symbol.Circle, Palette.Rank(3), 3, new Match("new", true)),
            new Look("Pole", Symbol.Circle, Palette.Rank(0), 3),
        ])
        {
            FromScale = StreetScale,
        };

    public static Style Exchanges { get; } =
        new([new Look("Exchange equipment", Symbol.Square, Palette.Rank(1), 3)])
        {
            FromScale = StreetScale,
            Labels = [Id],
        };

    public static Style Buildings { get; } =
        new([new Look("Building", Symbol.Fill, "#b59a86", 0.15)]) { FromScale = StreetScale };

    public static Style Carriageways { get; } =
        new([
            new Look("Railway", Symbol.Line, "#dcd3e6", 0.3, new Match("class", RoadClass.Railway.Word())),
            new Look("Carriageway", Symbol.Line, "#e6e8eb", 0.3),
        ])
        {
            FromScale = StreetScale,
            MetresField = "width_m",
        };

    public static DetailStyles All { get; } =
        new(
            FtthStyles.Sites with
            {
                Labels = [FtthStyles.Sites.Labels[0], new Label("name", FromScale: 600)],
            },
            FtthStyles.Points with
            {
                Looks = [.. FtthStyles.Points.Looks.Select(look => look with { Size = look.Size - 0.4 })],
                Labels = [Id],
            },
            FtthStyles.Closures with
            {
                Looks = [FtthStyles.Closures.Looks[0] with { Size = 3.4 }],
                Labels = [Id with { Colour = Palette.Rank(2) }],
            },
            FtthStyles.Cables with
            {
                Labels = [],
                WidthBase = 12,
            },
            FtthStyles.Drops,
            Trenches()
        );

    private static Style Trenches()
    {
        // The last two of the common looks are those of a lateral and of any other trench.
        var common = CommonStyles.TownTrenches.Looks;
        Look[] own =
        [
            new("Under a building", Symbol.Line, Palette.Alarm, 1.3, new Match("conflict", Conflict.Building.Word())),
            new("Crossing", Symbol.Line, "#a39a85", 1.8, new Match("kind", Construction.Crossing.Word())),
            new("Span", Symbol.DashedLine, Palette.Rank(0), 0.9, Span),
            new("Flown drop", Symbol.DashedLine, Palette.Rank(0), 0.5, new Match("kind", Construction.Aerial.Word())),
        ];
        var inDuct = new Match("kind", Construction.Existing.Word());
        return new Style([.. common.SkipLast(2), .. own, .. common.TakeLast(2)])
        {
            Labels = [Contents with { When = Span }, Contents with { When = inDuct }],
        };
    }
}
