namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// A quick bound for problems too large for the integer model: every link in its densest technology, and at each node the one
/// cheapest piece of equipment that its most demanding signal could do with.
/// </summary>
internal static class EquipBound
{
    public static long Of(Hops hops)
    {
        var (problem, catalogue) = (hops.Problem, hops.Problem.Catalogue);
        long[] fibres = [.. Enumerable.Range(0, problem.LinkCount).Select(link => hops.FibresPossible(link).Fewest)];
        long cables = problem.Stretches.Sum(stretch =>
            problem.CostOf(stretch, stretch.Links.Sum(link => fibres[link]))
        );

        long[] equipment = new long[problem.ShelterCosts.Count];
        foreach (var (h, hop) in hops.All.Index().Where(hop => !hop.Item.IsLast))
        {
            long cheapest = Enumerable
                .Range(0, catalogue.Kinds)
                .Where(kind =>
                    catalogue.DelayOf(kind) <= problem.MaxDelay
                    && catalogue.Sides(kind) is var (from, to)
                    && (from == 0 || hops.CanConvert(h))
                    && (to == 0 || hops.CanConvert(h + 1))
                )
                .Min(kind => problem.CostOf(hop.To, kind));
            equipment[hop.To] = Math.Max(equipment[hop.To], cheapest + problem.ShelterCosts[hop.To]);
        }
        return cables + equipment.Sum();
    }
}
