using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Metro.Rules;

/// <summary>The cables lead from vaults to the exchanges, and lose no fibre on the way.</summary>
internal sealed class CableRules(MetroNetwork network, HashSet<string> exchanges, Verifier verifier)
{
    private readonly Dictionary<string, MetroCable> cables = network.Cables.ById();
    private readonly ILookup<string, MetroCable> cablesInto = network.Cables.ToLookup(cable => cable.IntoId);
    private readonly ILookup<string, Cover> coversByCable = network.Covers.ToLookup(cover => cover.CableId);

    public void Check()
    {
        var vaultsByNode = network.Vaults.ToLookup(vault => vault.Node);
        foreach (var cable in network.Cables)
        {
            verifier.Require(GoesOn(cable), "a cable runs into the next one or an exchange", cable);
            verifier.Require(vaultsByNode[cable.FromNode].Count() == 1, "a cable starts at one vault", cable);
            verifier.Require(HoldsAllThatEnters(cable), "a cable's covers hold all that enters it", cable);
            verifier.Require(ListsItsCovers(cable), "a cable lists the sizes of its covers", cable);
        }

        var cablesByStart = network.Cables.ToLookup(cable => cable.FromNode, cable => cable.Id);
        foreach (var vault in network.Vaults)
        {
            bool listsThem = vault.CableIds.ToHashSet().SetEquals(cablesByStart[vault.Node]);
            verifier.Require(listsThem, "a vault lists the cables that start at it", vault);
        }
    }

    private bool ListsItsCovers(MetroCable cable)
    {
        var countBySize = coversByCable[cable.Id].CountBy(cover => cover.Fibres);
        var terms = countBySize.Select(size => $"{size.Value}×{size.Key}");
        var listed = cable.Sizes.Split('+', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return terms.ToHashSet().SetEquals(listed);
    }

    private bool GoesOn(MetroCable cable)
    {
        if (cables.TryGetValue(cable.IntoId, out var next))
            return next.FromNode == cable.ToNode;
        return exchanges.Contains(cable.ToNode);
    }

    private bool HoldsAllThatEnters(MetroCable cable)
    {
        double entering = cable.NewFibres + cablesInto[cable.Id].Sum(incoming => (double)incoming.FibresUsed);
        double inCovers = coversByCable[cable.Id].Sum(cover => (double)cover.FibresUsed);
        return cable.FibresUsed == entering && inCovers == entering;
    }
}
