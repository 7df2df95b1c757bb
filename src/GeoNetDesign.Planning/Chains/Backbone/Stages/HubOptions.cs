using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>The two hubs that are worth trying for each demand, once the trenches are known.</summary>
/// <param name="Nearest">By demand, its nearest hub through the trenches.</param>
/// <param name="OnTheWay">By demand, the nearest of those that add least to its way to the first hub.</param>
internal sealed record HubOptions(int[] Nearest, int[] OnTheWay)
{
    public bool IsAnyChoice => !Nearest.SequenceEqual(OnTheWay);

    public static HubOptions Find(Traffic traffic, LightPaths paths, IReadOnlyList<int> siteNodes)
    {
        long Length(int from, int to) =>
            paths.Trace(new Pair(siteNodes[from], siteNodes[to]), PathPreference.Shortest)!.Value.Length;

        var uplinkLengths = traffic.Uplinks.ToDictionary(link => link.From, link => Length(link.From, link.To));

        Candidate Measure(Demand demand, int hub)
        {
            long toHub = demand.Destinations.Length > 1 ? Length(demand.From, hub) : 0;
            return new Candidate(hub, toHub, toHub + uplinkLengths.GetValueOrDefault(hub));
        }

        var candidates = traffic.Demands.Select(demand => demand.Destinations.Select(hub => Measure(demand, hub)));
        return Choose(candidates);
    }

    /// <summary>
    /// The demands that have a choice, the largest group first. Those with the same two hubs change together, since it
    /// is a shared span or converter that saves money.
    /// </summary>
    public List<int[]> GroupDemands()
    {
        var withChoice = Enumerable.Range(0, Nearest.Length).Where(demand => Nearest[demand] != OnTheWay[demand]);
        var groups = withChoice.GroupBy(demand => new HubPair(Nearest[demand], OnTheWay[demand]));
        return [.. groups.Select(group => group.ToArray()).OrderByDescending(group => group.Length)];
    }

    /// <summary>A copy of the destinations in which some demands go to their other hub.</summary>
    public int[] Switch(int[] destinations, int[] demands)
    {
        int[] switched = [.. destinations];
        foreach (int demand in demands)
            switched[demand] = destinations[demand] == Nearest[demand] ? OnTheWay[demand] : Nearest[demand];
        return switched;
    }

    private static HubOptions Choose(IEnumerable<IEnumerable<Candidate>> candidatesByDemand)
    {
        List<int> nearest = [];
        List<int> onTheWay = [];
        foreach (var candidates in candidatesByDemand)
        {
            var nearestFirst = candidates.OrderBy(candidate => candidate.ToHub).ToList();
            nearest.Add(nearestFirst[0].Hub);
            onTheWay.Add(nearestFirst.MinBy(candidate => candidate.ToFirstHub).Hub);
        }
        return new HubOptions([.. nearest], [.. onTheWay]);
    }

    /// <summary>A hub, with the length of a demand's way to it, and through it to the first hub.</summary>
    private readonly record struct Candidate(int Hub, long ToHub, long ToFirstHub);

    private readonly record struct HubPair(int Nearest, int OnTheWay);
}
