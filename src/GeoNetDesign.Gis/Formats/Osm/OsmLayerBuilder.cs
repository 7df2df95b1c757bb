using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using OsmSharp;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Builds one layer of an OpenStreetMap file. It reads relations, then ways, then nodes, so that each pass knows what
/// to keep. A layer of lines holds ways. A layer of places holds nodes, ways and multipolygons.
/// </summary>
internal sealed class OsmLayerBuilder(OsmFile osm, GeometryKind kind, Func<OsmGeo, bool> belongs)
{
    private const string IdField = "osm_id";
    private const int MaxListedWays = 3;

    private readonly FieldList fields = new();
    private readonly List<Feature> features = [];

    /// <summary>The numbers of the features that refer to nodes that are not in the file.</summary>
    private readonly List<long> incomplete = [];

    private readonly FieldList addressFields = new();
    private readonly List<Feature> addressPoints = [];

    /// <summary>Which of the nodes that are not in the layer come with it as its address points.</summary>
    public Func<OsmGeo, bool>? IsAddressPoint { get; init; }

    private bool HoldsPlaces => kind == GeometryKind.Places;

    public SourceLayer Build(string layerName)
    {
        fields.Intern(IdField);
        addressFields.Intern(IdField);
        List<Relation> multipolygons = HoldsPlaces ? [.. osm.Relations().Where(IsWantedMultipolygon)] : [];
        var shapes = ReadWays(multipolygons);
        var locations = ReadNodes(shapes);
        foreach (var shape in shapes)
            features.Add(Locate(shape, locations));

        return new SourceLayer($"{osm.Name}, layer {layerName}", fields.ToArray(), features)
        {
            StatedCrs = "EPSG:4326",
            RecordNoun = HoldsPlaces ? "object" : "way",
            Files = [osm.Path],
            Warnings = incomplete.Count == 0 ? [] : [MissingNodesWarning()],
            AddressPoints = IsAddressPoint is null ? null : AddressLayer(),
        };
    }

    private SourceLayer AddressLayer() =>
        new($"{osm.Name}, address points", addressFields.ToArray(), addressPoints)
        {
            StatedCrs = "EPSG:4326",
            RecordNoun = "node",
            Files = [osm.Path],
        };

    private bool IsWantedMultipolygon(Relation relation) =>
        belongs(relation) && OsmFile.Tag(relation, "type") == "multipolygon";

    /// <summary>The layer's ways, followed by its multipolygons.</summary>
    private List<Shape> ReadWays(List<Relation> multipolygons)
    {
        Dictionary<long, long[]> nodesOfMember = [];
        foreach (long wayId in multipolygons.SelectMany(OsmMultipolygon.MemberWays))
            nodesOfMember[wayId] = [];

        List<Shape> shapes = [];
        foreach (var way in osm.Ways().Where(way => way.Nodes is not null))
        {
            long wayId = way.Id!.Value;
            if (nodesOfMember.ContainsKey(wayId))
                nodesOfMember[wayId] = way.Nodes;
            if (belongs(way))
                shapes.Add(new Shape(ToFeature(way, fields), [way.Nodes]));
        }
        foreach (var relation in multipolygons)
            shapes.Add(new Shape(ToFeature(relation, fields), OsmMultipolygon.JoinRings(relation, nodesOfMember)));
        return shapes;
    }

    /// <summary>Locates the nodes of the shapes, and adds the nodes that are features themselves.</summary>
    private NodeLocations ReadNodes(List<Shape> shapes)
    {
        var locations = new NodeLocations(shapes.SelectMany(shape => shape.Ways).SelectMany(nodeIds => nodeIds));
        foreach (var node in osm.Nodes())
        {
            if (node.Longitude is null || node.Latitude is null)
                continue;
            var point = new GeoPoint(node.Longitude.Value, node.Latitude.Value);
            locations.SetIfWanted(node.Id!.Value, point);
            if (HoldsPlaces && belongs(node))
                features.Add(ToFeature(node, fields) with { Parts = [Part.At(point)] });
            else if (IsAddressPoint?.Invoke(node) == true)
                addressPoints.Add(ToFeature(node, addressFields) with { Parts = [Part.At(point)] });
        }
        return locations;
    }

    private Feature Locate(Shape shape, NodeLocations locations)
    {
        List<Part> parts = [];
        bool lacksNodes = false;
        foreach (long[] nodeIds in shape.Ways)
        {
            var points = locations.Find(nodeIds);
            lacksNodes |= points.Contains(null);
            if (HoldsPlaces)
                AddRing(points, parts);
            else
                AddLines(points, parts);
        }
        if (lacksNodes)
            incomplete.Add(shape.Feature.Number);

        string? fault = parts.Count == 0 ? "its nodes are not in the file" : null;
        return shape.Feature with { Parts = [.. parts], Fault = fault };
    }

    private static void AddRing(GeoPoint?[] points, List<Part> parts)
    {
        GeoPoint[] ring = [.. points.OfType<GeoPoint>()];
        if (ring.Length > 0)
            parts.Add(new Part(PartKind.Ring, ring));
    }

    /// <summary>A road is broken where nodes are missing, never drawn straight across the hole.</summary>
    private static void AddLines(GeoPoint?[] points, List<Part> parts)
    {
        int start = 0;
        while (start < points.Length)
        {
            int missing = Array.IndexOf(points, null, start);
            int end = missing >= 0 ? missing : points.Length;
            if (end - start > 1)
                parts.Add(new Part(PartKind.Line, Array.ConvertAll(points[start..end], point => point!.Value)));
            start = end + 1;
        }
    }

    /// <summary>The feature has no geometry yet.</summary>
    private Feature ToFeature(OsmGeo item, FieldList names)
    {
        long number = item.Id!.Value;

        // Nodes, ways and relations are numbered apart, so a layer that mixes them says which it means, as in "w17".
        object id = HoldsPlaces ? $"{char.ToLowerInvariant(item.Type.ToString()[0])}{number}" : number;
        List<FieldValue> values = [new FieldValue(IdField, id)];
        foreach (var tag in item.Tags)
        {
            if (tag.Key != IdField)
                values.Add(new FieldValue(names.Intern(tag.Key), tag.Value));
        }
        return new Feature(number, Parts: [], [.. values]);
    }

    private string MissingNodesWarning()
    {
        string ways = Spelling.Count(incomplete.Count, "way");
        string examples = Spelling.List(incomplete, MaxListedWays);
        return $"{osm.Name}: {ways} ({examples}) lack nodes, as at the edge of an extract. "
            + "Only what is in the file is used.";
    }

    /// <summary>A feature whose lines or rings are still lists of node ids.</summary>
    private readonly record struct Shape(Feature Feature, List<long[]> Ways);

    /// <summary>Where the wanted nodes are. Sorted arrays take far less memory than a dictionary.</summary>
    private sealed class NodeLocations
    {
        private readonly long[] sortedIds;
        private readonly GeoPoint?[] points;

        public NodeLocations(IEnumerable<long> wantedIds)
        {
            sortedIds = [.. wantedIds.Distinct().Order()];
            points = new GeoPoint?[sortedIds.Length];
        }

        public void SetIfWanted(long id, GeoPoint point)
        {
            int index = Array.BinarySearch(sortedIds, id);
            if (index >= 0)
                points[index] = point;
        }

        /// <summary>A point is null where the file lacks the node.</summary>
        public GeoPoint?[] Find(long[] ids) => Array.ConvertAll(ids, id => points[Array.BinarySearch(sortedIds, id)]);
    }
}
