using System.Globalization;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Reads a road's class, width and surface from its attributes.</summary>
internal sealed class RoadProfileReader
{
    private const double LaneMetres = 3.25;

    // Gutters or parked cars lie beside the lanes.
    private const double MarginMetres = 2;
    private const double MostLanes = 12;
    private const double NarrowestMetres = 2;
    private const double WidestMetres = 60;

    // Most streets are narrower than this, unless their widths are in feet or include the footways.
    private const double UsualWidestMetres = 16;

    private readonly RoadClasses classes;
    private readonly Column? majorFlags;
    private readonly Column? widths;
    private readonly Column? lanes;
    private readonly Column? surfaces;

    // Most roads are alike, and a country has millions.
    private readonly HashSet<RoadProfile> known = [];

    public RoadProfileReader(LayerColumns columns, RoadClasses classes)
    {
        this.classes = classes;
        majorFlags = columns.Find(Meaning.IsMajorRoad);
        widths = columns.Find(Meaning.RoadWidth, column => columns.Mostly(column, IsUsualWidth));
        lanes = columns.Find(Meaning.Lanes);
        surfaces = columns.Find(Meaning.Surface);
    }

    public RoadProfile Read(Feature feature)
    {
        var profile = new RoadProfile(ReadClass(feature), ReadWidth(feature), surfaces?.Code(feature) ?? "");
        if (known.TryGetValue(profile, out var same))
            return same;
        known.Add(profile);
        return profile;
    }

    private static RoadClass? ClassOf(string word) =>
        word switch
        {
            "motorway" => RoadClass.Motorway,
            "trunk" => RoadClass.Trunk,
            "primary" or "secondary" or "motorway_link" => RoadClass.Major,
            "tertiary" or "unclassified" or "residential" or "busway" => RoadClass.Minor,
            "trunk_link" or "primary_link" or "secondary_link" or "tertiary_link" => RoadClass.Minor,
            "service" or "track" or "pedestrian" or "living_street" => RoadClass.Lane,
            "footway" or "path" or "cycleway" or "steps" or "bridleway" => RoadClass.Lane,
            _ => null,
        };

    private static double? ParseNumber(string text) =>
        double.TryParse(text.Replace(',', '.'), CultureInfo.InvariantCulture, out double number) ? number : null;

    private static double? ParseMetres(string text) => ParseNumber(text.TrimEnd('m', ' '));

    private static bool IsUsualWidth(string text) => ParseMetres(text) <= UsualWidestMetres;

    private RoadClass ReadClass(Feature feature)
    {
        if (classes.WordsFor(feature).Max(ClassOf) is { } stated)
            return stated;
        bool isMajor = RoadLevelReader.IsYes(majorFlags?.Code(feature) ?? "");
        return isMajor ? RoadClass.Major : RoadClass.Minor;
    }

    private double? ReadWidth(Feature feature)
    {
        if (ParseMetres(widths?.Code(feature) ?? "") is >= NarrowestMetres and <= WidestMetres and double width)
            return width;
        if (ParseNumber(lanes?.Code(feature) ?? "") is >= 1 and <= MostLanes and double count)
            return count * LaneMetres + MarginMetres;
        return null;
    }
}
