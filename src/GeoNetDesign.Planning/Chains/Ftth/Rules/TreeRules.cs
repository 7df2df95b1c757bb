using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>Checks that cables and closures form the feeder's trees and one tree for each cabinet.</summary>
internal sealed class TreeRules(FtthNetwork network, int fibresPerTube, Verifier verifier)
{
    private readonly Dictionary<string, FtthCable> cables = network.Cables.ById();
    private readonly Dictionary<string, Cabinet> cabinets = network.Cabinets.ById();
    private readonly HashSet<string> exchangeNodes = network.ExchangeNodes();

    public void Check()
    {
        foreach (var cable in network.Cables)
            CheckCable(cable);

        foreach (var closure in network.Closures)
        {
            var cable = cables.GetValueOrDefault(closure.CableId);
            bool endsItsCable = cable?.ToNode == closure.Node && cable.Tier == closure.Tier;
            verifier.Require(endsItsCable, "a closure ends its cable, and has that cable's tier", closure);
        }

        foreach (var splice in network.Splices)
        {
            bool isFromItsFeed = cables.GetValueOrDefault(splice.ToCableId)?.FromCableId == splice.FromCableId;
            verifier.Require(isFromItsFeed, "a cable names the one that it is welded to", splice);
        }
    }

    private void CheckCable(FtthCable cable)
    {
        bool isFeeder = cable.Tier == CableTier.Feeder;
        bool hasItsOwner = isFeeder ? cable.CabinetId.Length == 0 : cabinets.ContainsKey(cable.CabinetId);
        verifier.Require(hasItsOwner, "just the distribution cables belong to a cabinet", cable);
        verifier.Require(StartsInItsTree(cable), "a cable starts at its source or at the cable before it", cable);

        // A design that was stored without its fibres reads as having none.
        long fibres = (long)cable.BufferTubes * fibresPerTube;
        if (cable.Fibres != 0)
            verifier.RequireCount(cable.Fibres, fibres, "a cable lists the fibres of its modules", cable);
    }

    private bool StartsInItsTree(FtthCable cable)
    {
        if (cable.FromCableId.Length > 0)
        {
            var before = cables.GetValueOrDefault(cable.FromCableId);
            return before?.ToNode == cable.FromNode && before.CabinetId == cable.CabinetId;
        }
        if (cable.Tier == CableTier.Feeder)
            return exchangeNodes.Contains(cable.FromNode);
        return cabinets.GetValueOrDefault(cable.CabinetId)?.Node == cable.FromNode;
    }
}
