namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// Chooses items of a forest, each only with its parent, within <see cref="ChoiceLimits"/>. It takes them by rising
/// price, and decides on those around the break by dynamic programming. That is exact for a small forest.
/// </summary>
internal sealed class TreeKnapsack(int[] parents, double[] costs, double[] weights)
{
    private const int None = -1;

    // So many items with weight on either side of the break are open to the programme.
    private const int CoreHalf = 60;
    private const int MostLabels = 1000;

    public TreeRanking Ranking { get; } = new(parents, costs, weights);

    /// <summary>The price of the item at which a limit is reached, or the highest price if none is.</summary>
    public double PriceAt(ChoiceLimits limits)
    {
        int[] order = ListWorthwhile();
        return order.Length == 0 ? 0 : Ranking.Prices[order[Math.Min(FindBreak(order, limits), order.Length - 1)]];
    }

    /// <summary>The items that are taken.</summary>
    public List<int> Choose(ChoiceLimits limits)
    {
        int[] order = ListWorthwhile();
        int breakAt = FindBreak(order, limits);
        if (breakAt == order.Length)
            return [.. order];

        // The break may fall just after the long way to a village, and then it is better to leave that out whole.
        var along = ChooseAlong(order, limits);
        var around = ChooseAlong(WithoutGroupOf(order[breakAt], order), limits);
        return limits.Prefers(Sum(around), Sum(along)) ? around : along;
    }

    public Amounts Sum(IEnumerable<int> items) =>
        items.Aggregate(default(Amounts), (sum, item) => sum + AmountsOf(item));

    private Amounts AmountsOf(int item) => new(weights[item], costs[item]);

    private int[] ListWorthwhile() => Array.FindAll(Ranking.Order, item => double.IsFinite(Ranking.Prices[item]));

    private int FindBreak(int[] order, ChoiceLimits limits)
    {
        Amounts sum = default;
        for (int position = 0; position < order.Length; position++)
        {
            sum += AmountsOf(order[position]);
            if (sum.Weight >= limits.Weight || sum.Cost > limits.Cost)
                return position;
        }
        return order.Length;
    }

    private int[] WithoutGroupOf(int item, int[] order)
    {
        while (parents[item] != None && Ranking.Prices[parents[item]] == Ranking.Prices[item])
            item = parents[item];
        HashSet<int> excluded = [item];
        foreach (int each in order.Where(each => excluded.Contains(parents[each])))
            excluded.Add(each);
        return Array.FindAll(order, each => !excluded.Contains(each));
    }

    private List<int> ChooseAlong(int[] order, ChoiceLimits limits)
    {
        int breakAt = FindBreak(order, limits);
        var weighty = Enumerable.Range(0, order.Length).Where(position => weights[order[position]] > 0).ToList();
        int before = weighty.Count(position => position < breakAt);
        int first = before > CoreHalf ? weighty[before - CoreHalf - 1] + 1 : 0;
        int end = before + CoreHalf < weighty.Count ? weighty[before + CoreHalf] + 1 : order.Length;

        List<int> chosen = [.. order[..first]];
        for (
            var label = SolveCore(order[first..end], Sum(chosen), limits);
            label.Before is not null;
            label = label.Before
        )
            chosen.Add(label.Item);
        return chosen;
    }

    /// <summary>Goes through the core depth first. Each item is taken, or skipped with all below it.</summary>
    private Label SolveCore(int[] core, Amounts start, ChoiceLimits limits)
    {
        var items = ListDepthFirst(core);
        var sizes = items.ToDictionary(item => item, _ => 1);
        foreach (int item in Enumerable.Reverse(items).Where(item => sizes.ContainsKey(parents[item])))
            sizes[parents[item]] += sizes[item];

        List<Label>[] arriving = [.. Enumerable.Range(0, items.Count + 1).Select(_ => new List<Label>())];
        arriving[0].Add(new Label(start, None, Before: null));
        foreach (var (position, item) in items.Index())
        {
            var labels = KeepEfficient(arriving[position], limits);
            arriving[position] = [];
            arriving[position + sizes[item]].AddRange(labels);
            var taking = labels.Select(label => new Label(label.Sum + AmountsOf(item), item, label));
            arriving[position + 1].AddRange(taking.Where(label => label.Sum.Cost <= limits.Cost));
        }
        return arriving[^1].Aggregate((best, label) => limits.Prefers(label.Sum, best.Sum) ? label : best);
    }

    private List<int> ListDepthFirst(int[] core)
    {
        var inCore = core.ToHashSet();
        var children = core.ToLookup(item => inCore.Contains(parents[item]) ? parents[item] : None);
        List<int> items = [];
        var waiting = new Stack<int>(children[None]);
        while (waiting.TryPop(out int item))
        {
            items.Add(item);
            foreach (int child in children[item])
                waiting.Push(child);
        }
        return items;
    }

    /// <summary>
    /// Those that no other beats in both weight and cost. Too many are thinned, and the heaviest stays.
    /// </summary>
    private static List<Label> KeepEfficient(List<Label> labels, ChoiceLimits limits)
    {
        List<Label> efficient = [];
        foreach (var label in labels.OrderBy(label => label.Sum.Cost))
        {
            if (efficient.Count == 0 || Math.Min(label.Sum.Weight, limits.Weight) > efficient[^1].Sum.Weight)
                efficient.Add(label);
        }
        if (efficient.Count <= MostLabels)
            return efficient;
        return [.. efficient.Where((_, position) => position % 2 == 0 || position == efficient.Count - 1)];
    }

    private sealed record Label(Amounts Sum, int Item, Label? Before);
}
