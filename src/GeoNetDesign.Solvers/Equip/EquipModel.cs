using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// The thesis's integer model (rows 6.1 to 6.13), with cables bought by the stretch and shelters that ends may be
/// given. It starts from a known solution, and is exact if the solver finishes.
/// </summary>
internal sealed class EquipModel
{
    private const double BoundTolerance = 1e-6;
    private const double OptimumTolerance = 1e-8;

    private readonly HopIndex hops;
    private readonly EquipProblem problem;
    private readonly Catalogue catalogue;
    private readonly LinearModel model;
    private readonly Loading known;
    private readonly EquipColumns columns;

    private EquipModel(HopIndex hops, byte[] start, LinearModel model)
    {
        this.hops = hops;
        this.model = model;
        problem = hops.Problem;
        catalogue = problem.Catalogue;
        known = new Loading(hops, start);
        columns = new EquipColumns(hops, known, model);
    }

    /// <summary>A solution that costs no more than the start, and a bound.</summary>
    public static EquipModelResult Solve(HopIndex hops, byte[] start, int usualBranchNodes, SearchBudget budget)
    {
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return new EquipModelResult(start, Bound: 0);
        var equipModel = new EquipModel(hops, start, model);
        equipModel.AddRows(budget);
        if (model.SolveInteger(usualBranchNodes, budget) is not { } outcome)
            return new EquipModelResult(start, Bound: 0);
        return equipModel.ReadResult(outcome.Bound, outcome.IsOptimal);
    }

    /// <summary>The bound of the linear relaxation, which takes a fraction of the time; 0 if it does not end.</summary>
    public static long SolveRelaxation(HopIndex hops, byte[] start, SearchBudget budget)
    {
        using var model = LinearModel.Create(integer: false, budget);
        if (model is null)
            return 0;
        var equipModel = new EquipModel(hops, start, model);
        equipModel.AddRows(budget);
        return model.SolveLinear(budget) ? equipModel.SafeBound(model.Objective) : 0;
    }

    private EquipModelResult ReadResult(double bound, bool isOptimal)
    {
        var found = new Loading(hops, columns.ReadTechnologies());
        var best = found.LateSignals == 0 && found.Cost < known.Cost ? found : known;

        double difference = Math.Abs(bound * columns.MoneyUnit - best.Cost);
        bool meetsBound = difference <= problem.Stretches.Count + OptimumTolerance * best.Cost;
        long proven = isOptimal && meetsBound ? best.Cost : Math.Min(SafeBound(bound), best.Cost);
        return new EquipModelResult(best.Technologies.ToArray(), proven);
    }

    /// <summary>In money, lowered by the solver's tolerance and by the rounding of each stretch's cost.</summary>
    private long SafeBound(double bound)
    {
        long inMoney = (long)(bound * columns.MoneyUnit * (1 - BoundTolerance));
        return Math.Clamp(inMoney - problem.Stretches.Count, 0, known.Cost);
    }

    private void AddRows(SearchBudget budget)
    {
        for (int signal = 0; signal < problem.Signals.Count && !budget.IsSpent(); signal++)
            AddSignal(signal);
        new EquipCableRows(hops, known, columns, model).AddAll();
    }

    /// <summary>
    /// At each node the signal passes one kind of equipment, which takes it from the last link's technology to the
    /// next's.
    /// </summary>
    private void AddSignal(int signal)
    {
        var delays = new RowTerms();
        foreach (var visit in VisitsOf(signal))
        {
            var passes = AddPasses(visit, delays);
            AddContinuityRows(visit, passes);
            if (visit.IsFirst)
                new RowTerms().Add(passes.Select(pass => pass.Column), 1).RequireExactly(1, model);
        }
        delays.RequireAtMost(1 - ShareOfDelayLimit(problem.Signals[signal].Delay), model);
    }

    private IEnumerable<Visit> VisitsOf(int signal)
    {
        var range = hops.RangeOf(signal);
        var arriving = Side.Outside;
        foreach (int hop in range.Hops())
        {
            var leaving = new Side(columns.OfHop[hop], known.Technologies[hop]);
            yield return new Visit(hops.All[hop].From, arriving, leaving);
            arriving = leaving;
        }
        if (range.Count > 0)
            yield return new Visit(hops.All[range.End - 1].To, arriving, Side.Outside);
    }

    /// <summary>A column for each kind of equipment that the signal could pass at a node.</summary>
    private List<PassColumn> AddPasses(Visit visit, RowTerms delays)
    {
        List<PassColumn> passes = [];
        for (int kind = 0; kind < catalogue.Kinds; kind++)
        {
            var (from, to) = catalogue.Sides(kind);
            if (!visit.Arriving.Allows(from) || !visit.Leaving.Allows(to))
                continue;
            bool needsEquipment = Catalogue.NeedsEquipment(from, to, visit.IsEnd);
            if (needsEquipment && catalogue.DelayOf(kind) > problem.MaxDelay)
                continue;

            int column = model.AddColumn(0, 1);
            bool isKnown = from == visit.Arriving.KnownTechnology && to == visit.Leaving.KnownTechnology;
            model.Hint(column, isKnown ? 1 : 0);
            passes.Add(new PassColumn(from, to, column));
            if (needsEquipment)
            {
                model.AddSumAtMost([column], columns.GetOrAddEquipment(visit.Node, kind));
                delays.Add(column, ShareOfDelayLimit(catalogue.DelayOf(kind)));
            }
        }
        return passes;
    }

    /// <summary>The equipment's two sides are in the technologies of the hops there.</summary>
    private void AddContinuityRows(Visit visit, List<PassColumn> passes)
    {
        foreach (var (technology, hopColumn) in visit.Arriving.Columns.Index())
            RequireEqual(passes.Where(pass => pass.From == technology), hopColumn);
        foreach (var (technology, hopColumn) in visit.Leaving.Columns.Index())
            RequireEqual(passes.Where(pass => pass.To == technology), hopColumn);
    }

    private void RequireEqual(IEnumerable<PassColumn> passes, int hopColumn) =>
        new RowTerms().Add(passes.Select(pass => pass.Column), 1).Add(hopColumn, -1).RequireExactly(0, model);

    private double ShareOfDelayLimit(long delay) => (double)delay / Math.Max(1, problem.MaxDelay);

    /// <summary>A signal at one of its nodes.</summary>
    private sealed record Visit(int Node, Side Arriving, Side Leaving)
    {
        public bool IsFirst => Arriving.IsOutside;

        public bool IsEnd => Arriving.IsOutside || Leaving.IsOutside;
    }

    /// <summary>The hop on one side of a node, with its column for each technology.</summary>
    private sealed record Side(int[] Columns, int KnownTechnology)
    {
        /// <summary>Before its first node and after its last, a signal is in technology 0.</summary>
        public static Side Outside { get; } = new([], KnownTechnology: 0);

        public bool IsOutside => Columns.Length == 0;

        public bool Allows(int technology) => technology == 0 || technology < Columns.Length;
    }
}
