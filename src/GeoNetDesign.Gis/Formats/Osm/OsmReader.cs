using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Reads an OpenStreetMap file as four layers: roads, buildings, addresses and settlements. Their tags are the fields.
/// </summary>
internal static class OsmReader
{
    private static readonly string[] AddressPointKeys =
    [
        "addr:housenumber",
        "addr:flats",
        "addr:unit",
        "building:flats",
    ];

    public static List<AvailableLayer> ListPbfLayers(InputFile file, ReadOptions options) =>
        ListLayers(new OsmPbf(file));

    public static List<AvailableLayer> ListXmlLayers(InputFile file, ReadOptions options) =>
        ListLayers(new OsmXml(file, options.Encoding));

    public static List<AvailableLayer> ListJsonLayers(InputFile file, ReadOptions options) =>
        ListLayers(new OsmJson(file, options.Encoding));

    private static List<AvailableLayer> ListLayers(OsmFile osm) =>
        [
            new("roads", GeometryKind.Lines, () => ReadLines(osm, IsRoad, "roads")),
            new("buildings", GeometryKind.Places, () => ReadBuildingsOrAddresses(osm)),
            new("addresses", GeometryKind.Places, () => ReadAddresses(osm)) { OnlyByName = true },
            new("railways", GeometryKind.Lines, () => ReadLines(osm, IsRailway, "railways")) { OnlyByName = true },
            new("places", GeometryKind.Places, () => ReadSettlements(osm)) { OnlyByName = true },
        ];

    private static SourceLayer ReadLines(OsmFile osm, Func<OsmObject, bool> isWanted, string name)
    {
        var selection = new OsmSelection(osm);
        var ways = selection.Pick(OsmType.Way, isWanted);
        if (ways.Count == 0)
            RefuseFailedDownload(osm);
        var locations = new OsmNodeLocations(ways.Select(way => way.Vertices), osm.File.Cancellation);
        foreach (var node in osm.Read(OsmType.Node))
            locations.Offer(node);

        var features = new OsmFeatures(GeometryKind.Lines);
        var shapes = new OsmShapes(locations, features);
        foreach (var way in ways)
        {
            osm.File.Cancellation.ThrowIfCancellationRequested();
            shapes.AddRoad(way);
        }
        return features.ToLayer(osm.File, $"layer {name}", recordNoun: "way") with
        {
            Notes = [.. selection.Notes()],
            Warnings = [.. osm.Warnings, .. shapes.Warnings(osm.File.Name)],
        };
    }

    private static SourceLayer ReadAddresses(OsmFile osm) => new OsmPlaces(osm, IsAddress).Build("addresses");

    private static SourceLayer ReadSettlements(OsmFile osm) => new OsmPlaces(osm, IsSettlement).Build("places");

    private static SourceLayer ReadBuildingsOrAddresses(OsmFile osm)
    {
        var buildings = new OsmPlaces(osm, IsBuilding) { IsAddressPoint = IsAddressPoint }.Build("buildings");
        if (buildings.Features.Count > 0)
            return buildings;

        string name = osm.File.Name;
        var addresses = ReadAddresses(osm);
        if (addresses.Features.Count > 0)
        {
            string note = $"{name} has no buildings, so its addresses are the sites.";
            return addresses with { Notes = [note, .. addresses.Notes] };
        }
        RefuseFailedDownload(osm);
        throw new InputException(
            $"{name} has no buildings and no addresses. For its towns and villages, pass --sites-layer places."
        );
    }

    /// <summary>A query that failed before it gave anything must not pass for an area without roads.</summary>
    private static void RefuseFailedDownload(OsmFile osm)
    {
        if (osm.Failure is not null)
            throw new InputException(osm.Failure);
    }

    private static bool IsRoad(OsmObject item) => item.Tag("highway") is not null;

    private static bool IsRailway(OsmObject item) => item.Tag("railway") is not null;

    private static bool IsBuilding(OsmObject item) => item.Tag("building") is not (null or "no");

    private static bool IsAddress(OsmObject item) => item.Tag("addr:housenumber") is not null;

    private static bool IsAddressPoint(OsmObject item) =>
        Array.Exists(AddressPointKeys, key => item.Tag(key) is not null);

    private static bool IsSettlement(OsmObject item) =>
        item.Type == OsmType.Node && item.Tag("place") is "city" or "town" or "village" or "hamlet";
}
