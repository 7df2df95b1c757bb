using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Builds a layer of nodes, ways and multipolygons. It reads relations, then ways, then nodes, so that each pass knows
/// what to keep.
/// </summary>
internal sealed class OsmPlaces(OsmFile osm, Func<OsmObject, bool> belongs)
{
    private const string BuildingKey = "building";

    private readonly OsmSelection selection = new(osm);

    /// <summary>Which of the nodes that are not in the layer come with it as its address points.</summary>
    public Func<OsmObject, bool>? IsAddressPoint { get; init; }

    public SourceLayer Build(string layerName)
    {
        var areas = ReadAreas();
        var locations = new OsmNodeLocations(areas.SelectMany(area => area.Ways), osm.File.Cancellation);
        var nodes = selection.Pick(OsmType.Node, IsWantedNode, locations.Offer);

        var features = new OsmFeatures(GeometryKind.Places);
        var shapes = new OsmShapes(locations, features);
        foreach (var node in nodes.Where(belongs))
            shapes.AddNode(node);
        foreach (var area in areas)
        {
            osm.File.Cancellation.ThrowIfCancellationRequested();
            shapes.AddArea(area.Item, area.Ways);
        }

        return features.ToLayer(osm.File, $"layer {layerName}", recordNoun: "object") with
        {
            AddressPoints = IsAddressPoint is null ? null : AddressLayer(nodes.Where(node => !belongs(node))),
            Notes = [.. selection.Notes(), .. shapes.Notes(osm.File.Name)],
            Warnings = [.. osm.Warnings, .. shapes.Warnings(osm.File.Name)],
        };
    }

    private bool IsWantedNode(OsmObject node) =>
        node.Tags.Length > 0 && (belongs(node) || IsAddressPoint?.Invoke(node) == true);

    private bool IsWantedMultipolygon(OsmObject relation) =>
        belongs(relation) && relation.Tag("type") == "multipolygon";

    private SourceLayer AddressLayer(IEnumerable<OsmObject> nodes)
    {
        var features = new OsmFeatures(GeometryKind.Places);
        foreach (var node in nodes)
        {
            if (node.Location is { } point)
                features.Add(node, [Part.At(point)]);
        }
        return features.ToLayer(osm.File, "address points", recordNoun: "node");
    }

    /// <summary>The layer's ways, followed by its multipolygons.</summary>
    private List<Area> ReadAreas()
    {
        var relations = selection.Pick(OsmType.Relation, IsWantedMultipolygon);
        var memberIds = relations.SelectMany(relation => relation.Members).Select(member => member.WayId).ToHashSet();
        var ways = selection.Pick(OsmType.Way, way => belongs(way) || memberIds.Contains(way.Id));
        var memberWays = ways.Where(way => memberIds.Contains(way.Id)).ToDictionary(way => way.Id);

        List<Area> multipolygons = [];
        HashSet<long> absorbedIds = [];
        foreach (var relation in relations)
        {
            var twins = OuterWaysOfSameBuilding(relation, memberWays);
            absorbedIds.UnionWith(twins.Select(way => way.Id));
            multipolygons.Add(new Area(WithTagsOf(twins, relation), OutlineWays(relation, memberWays)));
        }
        var ownWays = ways.Where(way => belongs(way) && !absorbedIds.Contains(way.Id));
        return [.. ownWays.Select(way => new Area(way, [way.Vertices])), .. multipolygons];
    }

    /// <summary>Mappers often tag both a building's multipolygon and its outer ring.</summary>
    private List<OsmObject> OuterWaysOfSameBuilding(OsmObject relation, Dictionary<long, OsmObject> ways)
    {
        if (relation.Tag(BuildingKey) is null)
            return [];
        var outerIds = relation.Members.Where(member => member.IsOuter).Select(member => member.WayId);
        var outerWays = outerIds.Where(ways.ContainsKey).Select(id => ways[id]);
        return [.. outerWays.Where(way => belongs(way) && way.Tag(BuildingKey) is not null)];
    }

    /// <summary>The tags that all the ways share fill in the relation's, and refine its "building=yes".</summary>
    private static OsmObject WithTagsOf(List<OsmObject> ways, OsmObject relation)
    {
        if (ways.Count == 0)
            return relation;
        var shared = ways[0].Tags.ToHashSet();
        foreach (var way in ways)
            shared.IntersectWith(way.Tags);

        var anyBuilding = new OsmTag(BuildingKey, "yes");
        var own = relation.Tags.ToLookup(tag => tag == anyBuilding);
        OsmTag[] byPrecedence = [.. own[false], .. ways[0].Tags.Where(shared.Contains), .. own[true]];
        return relation with { Tags = [.. byPrecedence.DistinctBy(tag => tag.Key)] };
    }

    private static List<OsmVertex[]> OutlineWays(OsmObject relation, Dictionary<long, OsmObject> ways)
    {
        OsmVertex[] VerticesOf(OsmMember member) =>
            member.Vertices.Length > 0 ? member.Vertices : ways.GetValueOrDefault(member.WayId)?.Vertices ?? [];

        // A courtyard without the outline around it would be taken for the building.
        var members = relation.Members.DistinctBy(member => member.WayId).ToList();
        bool hasOutline = members.Exists(member => member.IsOuter && VerticesOf(member).Length > 0);
        return hasOutline ? members.ConvertAll(VerticesOf) : [];
    }

    /// <summary>An object, and the ways that outline it.</summary>
    private sealed record Area(OsmObject Item, List<OsmVertex[]> Ways);
}
