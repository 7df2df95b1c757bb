using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The thesis's lower bound for any pairs (section 5.3): the linear programme over paths with their shelters, whose columns the
/// exact path search finds. The thesis sends each pair both ways over arcs at half price; by symmetry it is enough to send it one
/// way and let each direction of an edge draw on the whole edge. A path never needs one direction twice.
/// </summary>
internal sealed class ColumnGeneration
{
    /// <summary>The thesis's early stop: when the bound is this close to the programme's value, more columns gain little.</summary>
    public const double ThesisGap = 0.02;

    // Simplex steps times the programme's entries: about a second's work, counted so that the result repeats.
    private const double UsualWork = 1e9;
    private const int StepsPerRound = 100;
    private const int MostUses = 5000;

    // Prices go to the path search as whole numbers, this many to a unit of the programme.
    private const double Fine = 1e9;

    private readonly RelayProblem problem;
    private readonly LinearModel model;
    private readonly Pair[] pairs;
    private readonly int[] choiceRows;

    // Items are the edges and then the nodes. A use is one pair's of one direction of an edge, or of a node.
    private readonly long[] itemCosts;
    private readonly Dictionary<int, int> itemColumns = [];
    private readonly Dictionary<(int Item, bool Backwards), int>[] useRows;
    private readonly long[] forwards;
    private readonly long[] backwards;
    private readonly long[] shelters;
    private readonly RelayPathSearch search;
    private readonly double unit;
    private long entries;

    private ColumnGeneration(RelayProblem problem, IReadOnlyList<PairGroup> groups, LinearModel model)
    {
        (this.problem, this.model) = (problem, model);
        pairs = [.. PairGroup.PairsOf(groups)];
        choiceRows = Array.ConvertAll(pairs, _ => model.AddRow(1, 1));
        useRows = Array.ConvertAll(pairs, _ => new Dictionary<(int, bool), int>());
        (forwards, backwards, shelters) = (
            problem.Graph.CopyCosts(),
            problem.Graph.CopyCosts(),
            problem.ShelterCosts.ToArray()
        );
        itemCosts = [.. forwards, .. shelters];
        search = new RelayPathSearch(problem.Graph, problem.Reach, forwards, shelters) { BackwardPrices = backwards };
        unit = Math.Max(1, itemCosts.Max()) / 1000.0;
    }

    /// <summary>Whether the problem is small enough for the bound to come in seconds.</summary>
    public static bool Suits(RelayProblem problem, IReadOnlyList<PairGroup> groups) =>
        (long)PairGroup.PairCount(groups) * problem.Graph.Edges.Length <= MostUses;

    /// <summary>A valid bound, however early it stops. The pairs must be feasible.</summary>
    public static long Bound(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        long knownCost,
        double gap,
        SearchBudget effort
    )
    {
        using var model = groups.Count == 0 ? null : LinearModel.Create(integer: false, effort);
        return model is null ? 0 : new ColumnGeneration(problem, groups, model).Run(knownCost, gap, effort);
    }

    private long Run(long knownCost, double gap, SearchBudget effort)
    {
        // The programme is so degenerate that its own bound stays far too low until the last rounds.
        long shared = CostSharing.Bound(problem, pairs, knownCost, effort);
        double best = shared / unit;
        long Whole() => Math.Max(shared, (long)Math.Ceiling(best * unit * (1 - 1e-9)));
        var (duals, values) = (
            Array.ConvertAll(pairs, _ => new List<(int Item, bool Backwards, double Price)>()),
            Array.ConvertAll(pairs, _ => double.PositiveInfinity)
        );
        for (
            double work = 0;
            work < UsualWork || effort.FillsTime;
            work += (double)(StepsPerRound + model.Steps) * entries
        )
        {
            effort.Report("Bounding", effort.Done(work / UsualWork));
            var (bound, added) = Price(duals, values);
            best = Math.Max(best, bound);
            if (added == 0 || Whole() >= knownCost || !model.SolveAgain(effort))
                break;
            for (int k = 0; k < pairs.Length; k++)
            {
                values[k] = model.DualOf(choiceRows[k]);
                duals[k] =
                [
                    .. useRows[k]
                        .Select(use => (use.Key.Item, use.Key.Backwards, Price: -model.DualOf(use.Value)))
                        .Where(use => use.Price > 0),
                ];
            }
            if (best >= (1 - gap) * model.Objective)
                break;
        }
        return Whole();
    }

    /// <summary>
    /// Shares each item's cost out among its uses and finds each pair's cheapest path at its shares. Any such sharing gives a bound.
    /// The duals come first, scaled down if rounding made them too much, and what they leave is spread evenly.
    /// </summary>
    private (double Bound, int Added) Price(List<(int Item, bool Backwards, double Price)>[] duals, double[] values)
    {
        double[] claimed = new double[itemCosts.Length];
        foreach (var (item, _, price) in duals.SelectMany(own => own))
            claimed[item] += price;
        long Spare(int item, int uses) =>
            itemCosts[item] < 0
                ? RelayProblem.NoShelter
                : (long)(Math.Max(0, itemCosts[item] / unit - claimed[item]) / uses * Fine);

        double bound = 0;
        int added = 0,
            edges = forwards.Length;
        for (int k = 0; k < pairs.Length; k++)
        {
            for (int e = 0; e < edges; e++)
                forwards[e] = backwards[e] = Spare(e, 2 * pairs.Length);
            for (int node = 0; node < shelters.Length; node++)
                shelters[node] = Spare(edges + node, pairs.Length);
            foreach (var (item, isBackwards, price) in duals[k])
            {
                ref long share = ref item >= edges
                    ? ref shelters[item - edges]
                    : ref (isBackwards ? backwards : forwards)[item];
                share += (long)(price * Math.Min(1, itemCosts[item] / unit / claimed[item]) * Fine);
            }
            var path = search.Between(pairs[k].From, pairs[k].To)!;
            bound += path.Cost / Fine;
            if (path.Cost / Fine < values[k] - 1e-5)
            {
                AddColumn(k, path);
                added++;
            }
        }
        return (bound, added);
    }

    private void AddColumn(int k, RelayPath path)
    {
        int column = model.AddColumn(0),
            node = pairs[k].From;
        model.Set(choiceRows[k], column, 1);
        List<(int Item, bool Backwards)> uses =
        [
            .. path.Shelters.Select(shelter => (forwards.Length + shelter, false)),
        ];
        foreach (int e in path.Edges)
        {
            int next = problem.Graph.Edges[e].Other(node);
            uses.Add((e, next < node));
            node = next;
        }
        foreach (var use in uses.Distinct())
        {
            if (!itemColumns.TryGetValue(use.Item, out int item))
                item = itemColumns[use.Item] = model.AddColumn(itemCosts[use.Item] / unit);
            if (!useRows[k].TryGetValue(use, out int row))
                row = useRows[k][use] = model.AddCap([], item);
            model.Set(row, column, 1);
            entries++;
        }
    }
}
