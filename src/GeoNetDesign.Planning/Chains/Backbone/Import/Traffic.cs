using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Who must be connected to whom, among the sites that have joined the roads.</summary>
/// <param name="Sites">All sites, served or not.</param>
/// <param name="Hubs">The sites that are hubs.</param>
/// <param name="Demands">What the wired sites or the pairs ask for.</param>
/// <param name="Uplinks">Each lower hub's connection to the first, with its own traffic only.</param>
internal sealed record Traffic(
    IReadOnlyList<Site> Sites,
    IReadOnlyList<int> Hubs,
    IReadOnlyList<Demand> Demands,
    IReadOnlyList<TrafficFlow> Uplinks
)
{
    /// <summary>Sums of traffic are rounded to so many decimals, which is a kilobit a second.</summary>
    public const int GbpsDecimals = 6;

    /// <summary>Whether the demands are the pairs of a table, and do not go to hubs.</summary>
    public bool IsPairs { get; init; }

    /// <summary>The guests of these are not among the demands.</summary>
    public IReadOnlyList<RadioAssignment> RadioLinks { get; init; } = [];

    public double RadioDelay { get; init; }

    public IReadOnlyList<string> HubIds => [.. Hubs.Select(hub => Sites[hub].Id)];

    public bool IsAnyToConnect => Demands.Count + Uplinks.Count + RadioLinks.Count > 0;

    public IEnumerable<Demand> RadioGuests => RadioLinks.Select(link => link.Guest);

    /// <summary>What each site asks for itself. With pairs, that is the sum of those that it is an end of.</summary>
    public double?[] ListOwnGbps() => IsPairs ? SumPairsAtEnds() : ListGbpsToHubs();

    /// <summary>
    /// The flows once each demand has a destination, and after them the uplinks. A host carries its guests, and an
    /// uplink all that its hub gathers.
    /// </summary>
    public TrafficFlow[] Connect(IReadOnlyList<int> destinations)
    {
        var guestGbps = RadioLinks.ToLookup(link => link.Host, link => link.Guest.Gbps);
        var flows = Demands.Zip(destinations, (demand, to) => Connect(demand, to, guestGbps)).ToList();

        var gatheredGbps = flows.ToLookup(flow => flow.To, flow => flow.Gbps);
        foreach (var uplink in Uplinks)
        {
            double gbps = uplink.Gbps + gatheredGbps[uplink.From].Sum() + guestGbps[uplink.From].Sum();
            flows.Add(uplink with { Gbps = Math.Round(gbps, GbpsDecimals) });
        }
        return [.. flows];
    }

    private TrafficFlow Connect(Demand demand, int destination, ILookup<int, double> guestGbps)
    {
        if (!guestGbps.Contains(demand.From))
            return new TrafficFlow(demand.From, destination, demand.Gbps);

        double withGuests = Math.Round(demand.Gbps + guestGbps[demand.From].Sum(), GbpsDecimals);
        return new TrafficFlow(demand.From, destination, withGuests, RadioDelay);
    }

    private double?[] SumPairsAtEnds()
    {
        double?[] gbps = new double?[Sites.Count];
        foreach (var pair in Demands)
        {
            int to = pair.Destinations[0];
            gbps[pair.From] = (gbps[pair.From] ?? 0) + pair.Gbps;
            gbps[to] = (gbps[to] ?? 0) + pair.Gbps;
        }
        return gbps;
    }

    private double?[] ListGbpsToHubs()
    {
        double?[] gbps = [.. Sites.Select(site => site.Demand)];
        foreach (var demand in Demands.Concat(RadioGuests))
            gbps[demand.From] = demand.Gbps;
        foreach (var uplink in Uplinks)
            gbps[uplink.From] = uplink.Gbps;
        return gbps;
    }
}
