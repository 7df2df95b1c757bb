using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>A town opens as its cabinet areas and cables. Points, closures and drops show at street level.</summary>
internal static class FtthStyles
{
    private const double TownScale = 60_000;
    private const double StreetScale = 5000;

    private static readonly Match OverBudget = new("over_budget", true);
    private static readonly Match LeftOut = new("cost_to_add", new Band(From: 0, Below: null));
    private static readonly Match InBuilding = new("kind", PointLocation.Building.Word());
    private static readonly Match Feeder = new("tier", CableTier.Feeder.Word());

    /// <summary>The last of the common looks, that of any served building, gives way to the cabinets' areas.</summary>
    public static Style Sites { get; } =
        CommonStyles.Buildings with
        {
            Looks =
            [
                new Look("Left out by choice", Symbol.Cross, Palette.Slate, 2.4, LeftOut),
                .. CommonStyles.Buildings.Looks.SkipLast(1),
                new Look("Over the budget", Symbol.Triangle, Palette.Alarm, 2.2, OverBudget),
                .. Enumerable.Range(1, AreaColours.Count).Select(AreaLook),
            ],
        };

    public static Style Cabinets { get; } =
        new([new Look("Cabinet", Symbol.Square, Palette.Ink, 2.4)])
        {
            FromScale = TownScale,
            Labels = [new Label("id", FromScale: 2 * StreetScale) { Bold = true }],
        };

    public static Style Points { get; } =
        new([
            new Look("In a building", Symbol.Square, Palette.Slate, 2.6, InBuilding),
            new Look("In the street", Symbol.Circle, Palette.Slate, 2.2),
        ])
        {
            FromScale = StreetScale,
        };

    public static Style Closures { get; } =
        new([new Look("Closure", Symbol.Diamond, Palette.Rank(2), 4)]) { FromScale = StreetScale };

    public static Style Cables { get; } =
        new([
            new Look("Feeder", Symbol.Line, Palette.Rank(1), 0.55, Feeder),
            new Look("Distribution", Symbol.Line, Palette.Grey, 0.25),
        ])
        {
            WidthField = "modules",
            WidthBase = 4,
            Labels = [new Label("modules", FromScale: 1000) { Points = 7, Colour = Palette.Slate }],
        };

    public static Style Drops { get; } =
        new([new Look("Drop", Symbol.Line, Palette.Copper, 0.2)]) { FromScale = StreetScale };

    public static Style Areas { get; } =
        new([
            .. Enumerable
                .Range(1, AreaColours.Count)
                .Select(colour => AreaLook(colour) with { Symbol = Symbol.Fill, Size = 0.2 }),
        ])
        {
            UpToScale = 2500,
        };

    public static DetailStyles All { get; } = new(Sites, Points, Closures, Cables, Drops, CommonStyles.TownTrenches);

    private static Look AreaLook(int areaColour)
    {
        // The palette's second colour is the feeder's.
        int rank = areaColour - 1;
        string colour = rank == 1 ? Palette.Caution : Palette.Rank(rank);
        string word = FtthWords.WriteColour(areaColour)!;
        return new Look($"Cabinet area {word}", Symbol.Circle, colour, 1.5, new Match("colour", word));
    }
}
