using GeoNetDesign.Gis.Features;
using OsmSharp;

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

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        var osm = new OsmFile(file, options.Cancellation);
        return
        [
            new("roads", GeometryKind.Lines, () => ReadRoads(osm)),
            new("buildings", GeometryKind.Places, () => ReadBuildingsOrAddresses(osm)),
            new("addresses", GeometryKind.Places, () => ReadAddresses(osm)) { OnlyByName = true },
            new("places", GeometryKind.Places, () => ReadSettlements(osm)) { OnlyByName = true },
        ];
    }

    private static SourceLayer ReadRoads(OsmFile osm) =>
        new OsmLayerBuilder(osm, GeometryKind.Lines, IsRoad).Build("roads");

    private static SourceLayer ReadAddresses(OsmFile osm) =>
        new OsmLayerBuilder(osm, GeometryKind.Places, IsAddress).Build("addresses");

    private static SourceLayer ReadSettlements(OsmFile osm) =>
        new OsmLayerBuilder(osm, GeometryKind.Places, IsSettlement).Build("places");

    private static SourceLayer ReadBuildingsOrAddresses(OsmFile osm)
    {
        var builder = new OsmLayerBuilder(osm, GeometryKind.Places, IsBuilding) { IsAddressPoint = IsAddressPoint };
        var buildings = builder.Build("buildings");
        if (buildings.Features.Count > 0)
            return buildings;

        var addresses = ReadAddresses(osm);
        if (addresses.Features.Count > 0)
            return addresses with { Notes = [$"{osm.Name} has no buildings, so its addresses are the sites."] };
        throw new InputException(
            $"{osm.Name} has no buildings and no addresses. For its towns and villages, pass --sites-layer places."
        );
    }

    private static bool IsRoad(OsmGeo item) => OsmFile.Tag(item, "highway") is not null;

    private static bool IsBuilding(OsmGeo item) => OsmFile.Tag(item, "building") is not (null or "no");

    private static bool IsAddress(OsmGeo item) => OsmFile.Tag(item, "addr:housenumber") is not null;

    private static bool IsAddressPoint(OsmGeo item) =>
        Array.Exists(AddressPointKeys, key => OsmFile.Tag(item, key) is not null);

    private static bool IsSettlement(OsmGeo item) =>
        item is Node && OsmFile.Tag(item, "place") is "city" or "town" or "village" or "hamlet";
}
