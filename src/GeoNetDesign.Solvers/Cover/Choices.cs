namespace GeoNetDesign.Solvers.Cover;

/// <summary>One way to reach a state from up to two earlier ones (-1 for none). If it welds, it names the cable.</summary>
internal readonly record struct Choice(int First, int Second, long Cost, int WeldsAt);

/// <summary>
/// The few states and steps of a pass that lie on a nearly best covering, without any fixed cost. They can be priced again and
/// again under other shares of the vaults. A state's number is lower than those that it is made from; the first are the trees.
/// </summary>
internal sealed class Choices
{
    private const int MostChoices = 400_000;

    private readonly TreePass pass;
    private readonly CoverProblem problem;
    private readonly Packing packing;
    private readonly Dictionary<Covering, bool> canWeld = [];
    private readonly List<List<Choice>> ways = [];
    private readonly Dictionary<int, (int Cable, Covering Covers)> coverings = [];
    private readonly bool onlyBest;

    /// <param name="pass">The pass.</param>
    /// <param name="margin">How far above its best a tree may be; null to keep just one best covering.</param>
    public Choices(TreePass pass, long? margin)
    {
        (this.pass, problem, packing, onlyBest) = (pass, pass.Problem, new Packing(pass.Problem.Sizes), margin is null);
        ways.AddRange(problem.Trees.Select(_ => new List<Choice>()));
        var wanted = Array.ConvertAll(problem.Cables, _ => new OrderedDictionary<Covering, GeometryKind>());
        foreach (var (t, tree) in problem.Trees.Index())
        {
            var states = pass.Leaving[tree[^1]].States;
            long budget = states[0].Cost + margin.GetValueOrDefault();
            foreach (var state in Few(states.TakeWhile(state => state.Cost <= budget), state => state.Cost))
                Add(t, new(Want(wanted[tree[^1]], state.Covers, budget).Number, -1, 0, -1));
            foreach (int cable in tree.Reverse())
            {
                var arriving = Unweld(cable, wanted[cable]);
                for (int i = problem.Incoming[cable].Length - 1; i >= 0; i--)
                    arriving = Unmerge(
                        arriving,
                        pass.Merged[cable][i],
                        pass.Leaving[problem.Incoming[cable][i]],
                        wanted[problem.Incoming[cable][i]]
                    );
            }
        }
    }

    /// <summary>For each state, the ways to reach it. Where no cable comes in, there are none, and nothing to pay.</summary>
    public IReadOnlyList<List<Choice>> Ways => ways;

    public int Count { get; private set; }

    /// <summary>False if there were too many to keep.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>The least cost of each state, when a weld at each cable has this fixed price.</summary>
    public long[] Price(long[] weldFixed)
    {
        long[] costs = new long[ways.Count];
        for (int state = ways.Count - 1; state >= 0; state--)
        {
            costs[state] = ways[state].Count == 0 ? 0 : long.MaxValue;
            foreach (var way in ways[state])
                costs[state] = Math.Min(costs[state], CostOf(way, costs, weldFixed));
        }
        return costs;
    }

    public static long CostOf(Choice way, long[] costs, long[] weldFixed) =>
        way.Cost
        + costs[way.First]
        + (way.Second < 0 ? 0 : costs[way.Second])
        + (way.WeldsAt < 0 ? 0 : weldFixed[way.WeldsAt]);

    /// <summary>The steps of the covering that takes, at each state, the way that <paramref name="pick"/> names.</summary>
    public IEnumerable<(int State, Choice Way)> Follow(Func<int, Choice> pick)
    {
        var waiting = new Stack<int>(Enumerable.Range(0, problem.Trees.Length));
        while (waiting.TryPop(out int state))
        {
            if (state < 0 || ways[state].Count == 0)
                continue;
            var way = pick(state);
            waiting.Push(way.First);
            waiting.Push(way.Second);
            yield return (state, way);
        }
    }

    public IEnumerable<(int State, Choice Way)> Cheapest(long[] costs, long[] weldFixed) =>
        Follow(state => ways[state].Find(way => CostOf(way, costs, weldFixed) == costs[state]));

    public CoverPlan PlanOf(IEnumerable<(int State, Choice Way)> steps)
    {
        int[][] counts = Array.ConvertAll(problem.Cables, _ => new int[problem.Sizes.Length]);
        foreach (var (state, _) in steps)
        {
            if (coverings.TryGetValue(state, out var covering))
                pass.Code.Unpack(covering.Covers, counts[covering.Cable]);
        }
        return new CoverPlan(problem, counts);
    }

    /// <summary>A best covering of a pass.</summary>
    public static CoverPlan BestOf(TreePass pass)
    {
        var choices = new Choices(pass, null);
        return choices.PlanOf(choices.Follow(state => choices.ways[state][0]));
    }

    private OrderedDictionary<Covering, GeometryKind> Unweld(
        int cable,
        OrderedDictionary<Covering, GeometryKind> leaving
    )
    {
        OrderedDictionary<Covering, GeometryKind> arriving = [];
        var terms = pass.Terms[cable];
        int[] counts = new int[problem.Sizes.Length],
            change = new int[counts.Length];
        foreach (var (covers, wanted) in leaving)
        {
            coverings[wanted.Number] = (cable, covers);
            pass.Code.Unpack(covers, counts);
            long laying = counts.Zip(terms.CoverCosts, (count, cost) => count * cost).Sum();
            List<(State From, long Cost, bool Welds, long Paid)> found = [];
            foreach (var from in pass.Merged[cable][^1].States)
            {
                if (from.Cost + laying > wanted.Budget)
                    continue;
                pass.Code.Unpack(from.Covers, change);
                long welded = 0;
                for (int size = 0; size < counts.Length; size++)
                    welded += Math.Max(0, -(change[size] = counts[size] - change[size])) * problem.Sizes[size];
                long cost = laying + welded * terms.WeldPerFibre,
                    paid = cost + (welded > 0 ? terms.WeldFixed : 0);
                if (from.Cost + paid <= wanted.Budget && (welded == 0 || CanWeld(covers - from.Covers, change)))
                    found.Add((from, cost, welded > 0, paid));
            }
            foreach (var (from, cost, welds, paid) in Few(found, way => way.From.Cost + way.Paid))
                Add(
                    wanted.Number,
                    new(Want(arriving, from.Covers, wanted.Budget - paid).Number, -1, cost, welds ? cable : -1)
                );
        }
        return arriving;
    }

    private OrderedDictionary<Covering, GeometryKind> Unmerge(
        OrderedDictionary<Covering, GeometryKind> sums,
        Front before,
        Front last,
        OrderedDictionary<Covering, GeometryKind> wantedOfLast
    )
    {
        OrderedDictionary<Covering, GeometryKind> wantedBefore = [];
        var costOfLast = last.States.ToDictionary(state => state.Covers, state => state.Cost);
        foreach (var (covers, wanted) in sums)
        {
            var found = before.States.Where(a =>
                costOfLast.TryGetValue(covers - a.Covers, out long cost) && a.Cost + cost <= wanted.Budget
            );
            foreach (var a in Few(found, a => a.Cost + costOfLast[covers - a.Covers]))
            {
                int first = Want(wantedOfLast, covers - a.Covers, wanted.Budget - a.Cost).Number;
                Add(
                    wanted.Number,
                    new(
                        first,
                        ReferenceEquals(before, Front.Nothing)
                            ? -1
                            : Want(wantedBefore, a.Covers, wanted.Budget - costOfLast[covers - a.Covers]).Number,
                        0,
                        -1
                    )
                );
            }
        }
        return wantedBefore;
    }

    private bool CanWeld(Covering difference, int[] change) =>
        canWeld.TryGetValue(difference, out bool can) ? can : canWeld[difference] = packing.Of(change) is not null;

    private IEnumerable<T> Few<T>(IEnumerable<T> found, Func<T, long> costOf) =>
        (IsWhole &= Count < MostChoices) && !onlyBest ? found : [found.MinBy(costOf)!];

    private void Add(int state, Choice way)
    {
        ways[state].Add(way);
        Count++;
    }

    private GeometryKind Want(OrderedDictionary<Covering, GeometryKind> wanted, Covering covers, long budget)
    {
        if (wanted.TryGetValue(covers, out var known))
            return wanted[covers] = known with { Budget = Math.Max(known.Budget, budget) };
        ways.Add([]);
        return wanted[covers] = new GeometryKind(ways.Count - 1, budget);
    }

    /// <summary>A state that is part of a nearly best covering as long as reaching it costs no more than the budget.</summary>
    private readonly record struct GeometryKind(int Number, long Budget);
}
