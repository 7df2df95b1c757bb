namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// A quick lower bound for problems too large for the integer model: every link in its densest technology, and at each
/// node the one cheapest piece of equipment that its most demanding signal could do with.
/// </summary>
internal static class EquipBound
{
    public static long Compute(HopIndex hops) => LeastCableCost(hops) + LeastNodeCost(hops);

    private static long LeastCableCost(HopIndex hops)
    {
        var problem = hops.Problem;
        long[] fibres = [.. Enumerable.Range(0, problem.LinkCount).Select(link => hops.FibresPossible(link).Fewest)];
        return problem.Stretches.Sum(stretch => problem.CableCost(stretch, stretch.Links.Sum(link => fibres[link])));
    }

    private static long LeastNodeCost(HopIndex hops)
    {
        long[] costAt = new long[hops.Problem.NodeCount];
        for (int hop = 0; hop < hops.Count; hop++)
        {
            if (hops.All[hop].IsLast)
                continue;
            int node = hops.All[hop].To;
            long cost = CheapestEquipmentAfter(hops, hop) + hops.Problem.ShelterCosts[node];
            costAt[node] = Math.Max(costAt[node], cost);
        }
        return costAt.Sum();
    }

    private static long CheapestEquipmentAfter(HopIndex hops, int hop)
    {
        var problem = hops.Problem;
        var usable = Enumerable.Range(0, problem.Catalogue.Kinds).Where(kind => CanFollow(hops, hop, kind));
        return usable.Min(kind => problem.EquipmentCost(hops.All[hop].To, kind));
    }

    /// <summary>Whether a kind of equipment could join a hop to the next one.</summary>
    private static bool CanFollow(HopIndex hops, int hop, int kind)
    {
        var catalogue = hops.Problem.Catalogue;
        var sides = catalogue.Sides(kind);
        return catalogue.DelayOf(kind) <= hops.Problem.MaxDelay
            && (sides.From == 0 || hops.CanConvert(hop))
            && (sides.To == 0 || hops.CanConvert(hop + 1));
    }
}
