using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone.Rules;

/// <summary>Checks the equipment and the delay along each connection, and the fibres that their loads need.</summary>
internal sealed class SignalRules
{
    // An edited number may be too large for the solvers' units. One this large still fits, and still breaks its rule.
    private const double LargestQuantity = 9e12;

    private readonly BackboneCatalogue catalogue;
    private readonly Verifier verifier;
    private readonly Dictionary<string, EquipmentType[]> equipmentAtNode = [];
    private readonly Dictionary<Channel, long> loads = [];

    public SignalRules(BackboneNetwork network, BackboneCatalogue catalogue, Verifier verifier)
    {
        this.catalogue = catalogue;
        this.verifier = verifier;
        foreach (var shelter in network.Shelters)
            equipmentAtNode.TryAdd(shelter.Node, shelter.Equipment);
    }

    /// <param name="connection">It has a technology for each of its spans.</param>
    /// <param name="nodes">The ends of those spans, in order.</param>
    /// <param name="radioDelay">What it has gathered before its first span.</param>
    public void CheckSignal(Connection connection, List<string> nodes, double radioDelay)
    {
        long delay = Units.ToQuantityUnits(radioDelay) + CheckEquipment(connection, nodes);
        long statedDelay = Units.ToQuantityUnits(Limit(connection.Delay));
        verifier.Require(delay == statedDelay, "delay is that of the equipment passed", connection);
        verifier.Require(delay <= Units.ToQuantityUnits(catalogue.MaxDelay), "delay is within the limit", connection);
        AddLoad(connection);
    }

    /// <summary>Call it after all signals have been checked.</summary>
    public void CheckFibres(OpticalSpan span)
    {
        double fibresNeeded = 0;
        foreach (var technology in catalogue.Technologies)
        {
            double load = loads.GetValueOrDefault(new Channel(span.Id, technology.Name));
            fibresNeeded += Math.Ceiling(load / Units.ToQuantityUnits(technology.GbpsPerFibre));
        }
        verifier.Require(span.FibresUsed == fibresNeeded, "a span has the fibres that its load needs", span);
    }

    private static double Limit(double quantity) => Math.Clamp(quantity, -LargestQuantity, LargestQuantity);

    /// <summary>Gives the delay of the equipment that the connection passes.</summary>
    private long CheckEquipment(Connection connection, List<string> nodes)
    {
        // Sites speak the first technology, so a signal that starts or ends in that needs no equipment there.
        string ofSites = catalogue.Technologies[0].Name;
        string[] technologies = [ofSites, .. connection.Technologies, ofSites];

        long delay = 0;
        for (int i = 0; i < nodes.Count; i++)
        {
            string incoming = technologies[i];
            string outgoing = technologies[i + 1];
            bool isEnd = i == 0 || i == nodes.Count - 1;
            if (isEnd && incoming == ofSites && outgoing == ofSites)
                continue;
            delay += CheckEquipmentAt(nodes[i], EquipmentType.Between(incoming, outgoing), connection);
        }
        return delay;
    }

    /// <summary>Gives its delay, or 0 if it is missing.</summary>
    private long CheckEquipmentAt(string node, EquipmentType needed, Connection connection)
    {
        const string Rule = "a signal regenerates or converts in a shelter with the equipment for it";
        bool isListed = equipmentAtNode.GetValueOrDefault(node, []).Contains(needed);
        var offer = isListed ? catalogue.FindOffer(needed) : null;
        verifier.Require(offer is not null, Rule, connection, () => $"{needed} at {node}");
        return offer is null ? 0 : Units.ToQuantityUnits(offer.Delay);
    }

    private void AddLoad(Connection connection)
    {
        long load = TrafficFlow.ToLoad(Limit(connection.Gbps));
        foreach (var (spanId, technology) in connection.SpanIds.Zip(connection.Technologies))
        {
            var channel = new Channel(spanId, technology);
            loads[channel] = loads.GetValueOrDefault(channel) + load;
        }
    }

    /// <summary>One technology on one span, whose signals share fibres.</summary>
    private readonly record struct Channel(string SpanId, string Technology);
}
