using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains;

/// <summary>
/// Hands out the ids of a network. A node or an element that its predecessor has in the same place keeps its id, and
/// any other gets a number that the predecessor has not used.
/// </summary>
internal sealed class IdRegister
{
    private const string NodePrefix = "N";
    private const double SamePlaceMetres = PlantOverlay.DesignTolerance;
    private const double SameLengthMetres = 1;

    private readonly Network? predecessor;
    private readonly VertexPool places = new(SamePlaceMetres);
    private readonly Dictionary<int, string> freeNodeIds = [];
    private readonly Dictionary<Type, Register> registers = [];
    private long lastNode;

    public IdRegister(Network? predecessor)
    {
        this.predecessor = predecessor;
        HashSet<string> seen = [];
        void AddNode(string id, GeoPoint place)
        {
            if (id.Length > 0 && seen.Add(id))
                freeNodeIds.TryAdd(places.Add(place), id);
        }

        foreach (var (id, place) in predecessor is null ? [] : DrawnEdits.ListNodePlaces(predecessor))
            AddNode(id, place);
        foreach (var element in predecessor?.All<NodeElement>().Where(element => element.Points.Length > 0) ?? [])
            AddNode(element.Node, element.Points[0]);
        lastNode = LastNumber(seen, NodePrefix);
    }

    /// <param name="place">Null for a node that lies in no graph.</param>
    public string ClaimNode(GeoPoint? place) =>
        predecessor is not null && place is { } known && freeNodeIds.Remove(places.Add(known), out string? id)
            ? id
            : $"{NodePrefix}{++lastNode}";

    /// <summary>Sets aside an id that an element has already.</summary>
    public void Reserve<T>(string prefix, string id)
        where T : NetworkElement
    {
        var register = RegisterOf<T>(prefix);
        register.Taken.Add(id);
        register.LastNumber = Math.Max(register.LastNumber, LastNumber([id], prefix));
    }

    /// <param name="prefix">Starts a new id.</param>
    /// <param name="points">The element's place or line.</param>
    /// <param name="isSame">Tells it from others of its kind that lie there too.</param>
    public string Claim<T>(string prefix, GeoPoint[] points, Func<T, bool>? isSame = null)
        where T : NetworkElement
    {
        var register = RegisterOf<T>(prefix);
        foreach (var earlier in predecessor is null ? [] : register.ByEnds[EndsOf(points)].Cast<T>())
        {
            bool isAsLong =
                earlier is not LineElement line || Math.Abs(line.Metres - Geodesic.Length(points)) <= SameLengthMetres;
            if (isAsLong && isSame?.Invoke(earlier) != false && register.Taken.Add(earlier.Id))
                return earlier.Id;
        }
        return $"{prefix}{++register.LastNumber}";
    }

    private static long LastNumber(IEnumerable<string> ids, string prefix)
    {
        long NumberOf(string id) =>
            id.StartsWith(prefix, StringComparison.Ordinal) && int.TryParse(id.AsSpan(prefix.Length), out int number)
                ? number
                : 0;

        return ids.Select(NumberOf).Append(0).Max();
    }

    private Register RegisterOf<T>(string prefix)
        where T : NetworkElement
    {
        if (registers.TryGetValue(typeof(T), out var known))
            return known;

        var earlier = predecessor
            ?.All<T>()
            .Where(element => element.Id.Length > 0 && element.Points.Length > 0)
            .ToList()
            ?? [];
        return registers[typeof(T)] = new Register(
            earlier.ToLookup(element => EndsOf(element.Points), element => (NetworkElement)element)
        )
        {
            LastNumber = LastNumber(earlier.Select(element => element.Id), prefix),
        };
    }

    private Ends EndsOf(GeoPoint[] points)
    {
        int first = places.Add(points[0]);
        int last = places.Add(points[^1]);
        return new Ends(Math.Min(first, last), Math.Max(first, last));
    }

    private readonly record struct Ends(int First, int Second);

    /// <summary>The ids of one kind of element.</summary>
    private sealed record Register(ILookup<Ends, NetworkElement> ByEnds)
    {
        public HashSet<string> Taken { get; } = [];

        public long LastNumber { get; set; }
    }
}
