using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>The part of the <see cref="EquipModel"/> that turns loads into fibres, and fibres into cables.</summary>
internal sealed class EquipCableRows(HopIndex hops, Loading known, EquipColumns columns, LinearModel model)
{
    // Over a wider range of fibres than this, cables are counted by size, not chosen by price step.
    private const int WidestRangeForSteps = 2000;

    // Every subset of a link's heavy signals may get a row, so only the heaviest few count.
    private const int MostHeavySignals = 5;
    private const double FibreTolerance = 1e-9;

    private readonly EquipProblem problem = hops.Problem;
    private readonly Catalogue catalogue = hops.Problem.Catalogue;

    public void AddAll()
    {
        int[][] fibresOnLink = [.. Enumerable.Range(0, problem.LinkCount).Select(AddLink)];
        foreach (var stretch in problem.Stretches)
        {
            var fibres = new RowTerms().Add(stretch.Links.SelectMany(link => fibresOnLink[link]), 1);
            AddStretch(stretch, fibres);
        }
    }

    /// <summary>Returns the columns that count the link's fibres in each technology.</summary>
    private int[] AddLink(int link)
    {
        int technologies = hops.OnLink[link].Select(hop => columns.OfHop[hop].Length).DefaultIfEmpty().Max();
        return [.. Enumerable.Range(0, technologies).Select(technology => AddFibres(link, technology))];
    }

    private int AddFibres(int link, int technology)
    {
        int[] candidates = Array.FindAll(hops.OnLink[link], hop => technology < columns.OfHop[hop].Length);
        long mostLoad = hops.LoadOf(candidates);
        long knownLoad = hops.LoadOf(candidates.Where(hop => known.Technologies[hop] == technology));
        int fibres = model.AddColumn(0, catalogue.FibresFor(mostLoad, technology), integer: true);
        model.Hint(fibres, catalogue.FibresFor(knownLoad, technology));

        var filled = new RowTerms();
        foreach (int hop in candidates)
            filled.Add(columns.OfHop[hop][technology], (double)hops.All[hop].Load / catalogue.CapacityOf(technology));
        filled.Add(fibres, -1).RequireAtMost(0, model);
        return fibres;
    }

    private void AddStretch(Stretch stretch, RowTerms fibres)
    {
        var ofLinks = Array.ConvertAll(stretch.Links, hops.FibresPossible);
        var possible = new FibreRange(ofLinks.Sum(range => range.Fewest), ofLinks.Sum(range => range.Most));
        if (stretch.InPlace.IsLeased)
            fibres.RequireAtMost(stretch.InPlace.Count, model);
        else if (possible.Most - possible.Fewest > WidestRangeForSteps)
            AddCableCounts(stretch, fibres);
        else
            AddStepChoice(stretch, fibres, possible, ofLinks);
    }

    private long KnownFibres(Stretch stretch) => stretch.Links.Sum(known.FibresOn);

    /// <summary>A count of cables of each size, which together hold the fibres.</summary>
    private void AddCableCounts(Stretch stretch, RowTerms fibres)
    {
        var knownCables = problem.Cables.SetFor(stretch.InPlace.ToLay(KnownFibres(stretch)));
        foreach (var size in problem.Cables.Sizes)
        {
            int count = model.AddColumn(stretch.Length * size.CostPerLength / columns.MoneyUnit, integer: true);
            model.Hint(count, knownCables.Count(cable => cable == size));
            fibres.Add(count, -(double)size.Fibres);
        }
        fibres.RequireAtMost(stretch.InPlace.Count, model);
    }

    /// <summary>One price step is chosen, and holds the fibres. Most stretches have just one, a constant.</summary>
    private void AddStepChoice(Stretch stretch, RowTerms fibres, FibreRange possible, FibreRange[] ofLinks)
    {
        var steps = AddPriceSteps(stretch, possible);
        new RowTerms().Add(steps.Select(step => step.Column), 1).RequireExactly(1, model);
        if (steps.Count == 1)
            return;

        foreach (var step in steps)
            fibres.Add(step.Column, -step.Fibres);
        fibres.RequireAtMost(0, model);

        foreach (var (link, range) in stretch.Links.Zip(ofLinks))
        {
            long neededByOthers = possible.Fewest - range.Fewest;
            AddHeavySignalCuts(link, steps.ConvertAll(step => step with { Fibres = step.Fibres - neededByOthers }));
        }
    }

    /// <summary>
    /// The price of a stretch is a staircase in its fibres, of which only the steps between the fewest and the most
    /// that it can need matter.
    /// </summary>
    private List<PriceStep> AddPriceSteps(Stretch stretch, FibreRange possible)
    {
        long knownFibres = KnownFibres(stretch);
        List<PriceStep> steps = [];
        long bottom = possible.Fewest;
        for (long top = possible.Fewest; top <= possible.Most; top++)
        {
            double price = PricePerLength(stretch, top);
            if (top < possible.Most && PricePerLength(stretch, top + 1) <= price)
                continue;
            int column = columns.AddBinary(stretch.Length * price, bottom <= knownFibres && knownFibres <= top);
            steps.Add(new PriceStep(column, top));
            bottom = top + 1;
        }
        return steps;
    }

    private double PricePerLength(Stretch stretch, long fibres) =>
        problem.Cables.CostPerLength(stretch.InPlace.ToLay(fibres));

    /// <summary>
    /// Without these rows the relaxation buys a sliver of a large cable for a signal that fills many fibres. For each
    /// set of a link's heaviest signals, they say how many of the set each step has room for in a technology as sparse
    /// as a given one.
    /// </summary>
    private void AddHeavySignalCuts(int link, List<PriceStep> steps)
    {
        int[] heavy = HeaviestHops(link);
        long linkLoad = hops.LoadOf(hops.OnLink[link]);
        long densest = catalogue.CapacityOf(catalogue.DensestTechnology);
        var capacities = Enumerable.Range(0, catalogue.Technologies).Select(catalogue.CapacityOf).Distinct();
        foreach (long capacity in capacities.Where(capacity => capacity < densest))
        {
            double FibresWith(long sparseLoad) =>
                (double)sparseLoad / capacity + (double)(linkLoad - sparseLoad) / densest;

            foreach (int[] members in NonEmptySubsets(heavy))
            {
                double[] fibresNeeded = [.. RunningLoads(members).Select(FibresWith)];
                AddHeavySignalCut(members, capacity, fibresNeeded, steps);
            }
        }
    }

    /// <summary>The fibres needed are those with the lightest member sparse, the two lightest, and so on.</summary>
    private void AddHeavySignalCut(int[] members, long capacity, double[] fibresNeeded, List<PriceStep> steps)
    {
        var room = steps.ConvertAll(step => fibresNeeded.Count(fibres => fibres <= step.Fibres + FibreTolerance));
        bool canBind = room[0] < members.Length;
        bool saysMoreThanSingles = members.Length == 1 || room.Exists(count => count > 0 && count < members.Length);
        if (!canBind || !saysMoreThanSingles)
            return;

        var cut = new RowTerms();
        foreach (int hop in members)
            cut.Add(columns.OfHop[hop].Where((_, technology) => catalogue.CapacityOf(technology) <= capacity), 1);
        for (int i = 0; i < steps.Count; i++)
            cut.Add(steps[i].Column, -(double)room[i]);
        cut.RequireAtMost(0, model);
    }

    /// <summary>The heaviest hops that fill more than a fibre of the first technology, the lightest first.</summary>
    private int[] HeaviestHops(int link)
    {
        var heavy = hops.OnLink[link]
            .Where(hop => hops.CanConvert(hop) && catalogue.FibresFor(hops.All[hop].Load, technology: 0) > 1);
        return [.. heavy.OrderByDescending(hop => hops.All[hop].Load).Take(MostHeavySignals).Reverse()];
    }

    private IEnumerable<long> RunningLoads(int[] members) =>
        Enumerable.Range(1, members.Length).Select(count => hops.LoadOf(members.Take(count)));

    private static IEnumerable<int[]> NonEmptySubsets(int[] items)
    {
        for (int mask = 1; mask < 1 << items.Length; mask++)
            yield return [.. items.Where((_, i) => (mask >> i & 1) == 1)];
    }

    /// <summary>The column that chooses a step, and the fibres that the step has room for.</summary>
    private readonly record struct PriceStep(int Column, double Fibres);
}
