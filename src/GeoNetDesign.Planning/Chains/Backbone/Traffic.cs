using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Traffic between two sites, by their positions.</summary>
internal readonly record struct Connection(int From, int To, double Gbps, double Delay = 0);

/// <summary>Traffic that goes to one of several sites, whichever is cheapest. A pair, or a site with a named hub, has just one.</summary>
internal sealed record Demand(int From, int[] To, double Gbps);

/// <summary>A site's demand goes by radio to a wired site, its host.</summary>
internal sealed record RadioLink(Demand Guest, int Host);

/// <summary>Who must be connected to whom, among the sites that have joined the roads.</summary>
/// <param name="Sites">All sites, served or not.</param>
/// <param name="Hubs">The sites that are hubs.</param>
/// <param name="Demands">What the sites or pairs ask for.</param>
/// <param name="Uplinks">Each lower hub's connection to the first, with its own traffic only.</param>
internal sealed record Traffic(
    IReadOnlyList<Site> Sites,
    IReadOnlyList<int> Hubs,
    IReadOnlyList<Demand> Demands,
    IReadOnlyList<Connection> Uplinks
)
{
    public bool IsPairs { get; init; }

    /// <summary>The guests of these are not among the demands.</summary>
    public IReadOnlyList<RadioLink> Links { get; init; } = [];

    public double RadioDelay { get; init; }

    /// <summary>What each site asks for itself; with pairs, the sum of those that it is an end of.</summary>
    public double?[] Asked()
    {
        double?[] asked = [.. Sites.Select(site => IsPairs ? null : site.Demand)];
        foreach (
            var (from, to, gbps) in Demands
                .Concat(Links.Select(link => link.Guest))
                .Select(demand => (demand.From, demand.To[0], demand.Gbps))
                .Concat(Uplinks.Select(uplink => (uplink.From, uplink.To, uplink.Gbps)))
        )
            (asked[from], asked[to]) = IsPairs
                ? (asked[from].GetValueOrDefault() + gbps, asked[to].GetValueOrDefault() + gbps)
                : (gbps, asked[to]);
        return asked;
    }

    /// <summary>The connections once each demand has a destination. A host carries its guests, and an uplink all that its hub gathers.</summary>
    public Connection[] Connect(IReadOnlyList<int> destinations)
    {
        var guests = Links.ToLookup(link => link.Host, link => link.Guest.Gbps);
        var direct = Demands
            .Zip(destinations, (demand, to) =>
                guests.Contains(demand.From)
                    ? new Connection(
                        demand.From,
                        to,
                        Math.Round(demand.Gbps + guests[demand.From].Sum(), 6),
                        RadioDelay
                    )
                    : new(demand.From, to, demand.Gbps)
            )
            .ToList();
        var gathered = direct.ToLookup(connection => connection.To, connection => connection.Gbps);
        return
        [
            .. direct,
            .. Uplinks.Select(uplink =>
                uplink with
                {
                    Gbps = Math.Round(uplink.Gbps + gathered[uplink.From].Sum() + guests[uplink.From].Sum(), 6),
                }
            ),
        ];
    }
}
