using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// Improves a whole passive optical network by simulated annealing. Each move ruins a small part of the layout and
/// builds it again greedily. It is a heuristic, which keeps the ports, capacities, areas and reaches.
/// </summary>
internal sealed class PonAnnealing
{
    private const int MovesBetweenTimeChecks = 64;

    // The temperature falls between these shares of what a point costs with its drops and its trench.
    private const double FirstHeat = 0.06;
    private const double LastHeat = 0.003;

    // A move may overshoot by so many such costs on its way, since its last pass gains some back.
    private const double Overshoot = 1;

    private readonly PonState state;
    private readonly SeededRandom random;
    private readonly PointPlacer placer;
    private readonly double pointCost;

    // A move is here as often as it is to be tried. Each starts from a point.
    private readonly List<Func<int, bool>> moves = [];

    private PonAnnealing(PonState state, int pointCount, SeededRandom random)
    {
        this.state = state;
        this.random = random;
        pointCost = (double)state.Cost / pointCount;

        var search = new BranchSearch(state.Problem.Streets, state.Trenches);
        var nearby = new NearbyPoints(state);
        placer = new PointPlacer(state, search);
        var regroup = new RegroupMove(state, placer, nearby, random);
        var reroute = new RerouteMove(state, placer, search, nearby, random);
        var cabinets = new CabinetMoves(state, search, reroute, nearby, random);

        Add(weight: 350, point => regroup.Try(state.Point(point).Node));
        Add(weight: 200, point => reroute.TryAround(state.Point(point).Node));
        Add(weight: 100, reroute.TryBranchAbove);
        Add(weight: 100, placer.Replace);
        Add(weight: 8, cabinets.TryShift);
        Add(weight: 4, cabinets.TryRelocate);
        Add(weight: 3, cabinets.TryRefeed);
        Add(weight: 1, cabinets.TryOpen);
        Add(weight: 1, cabinets.TryClose);
        Add(weight: 4, cabinets.TryMerge);

        void Add(int weight, Func<int, bool> move) => moves.AddRange(Enumerable.Repeat(move, weight));
    }

    /// <param name="problem">The problem.</param>
    /// <param name="start">A layout with at least one point.</param>
    /// <param name="moveCount">How many moves to try. With a time limit, it cools in time to end by then.</param>
    /// <param name="random">The source of all choices.</param>
    /// <param name="budget">What may be spent.</param>
    /// <returns>The last layout, or the start if that is no dearer.</returns>
    public static Solved<PonLayout> Improve(
        PonProblem problem,
        PonLayout start,
        long moveCount,
        SeededRandom random,
        SearchBudget budget
    )
    {
        var state = PonLayouts.Load(problem, start);
        long startCost = state.Cost;
        new PonAnnealing(state, start.Cabinets.Sum(cabinet => cabinet.Points.Count), random).Run(moveCount, budget);

        var layout = state.Cost < startCost ? PonLayouts.Read(state) : start;
        return new Solved<PonLayout>(layout, Math.Min(state.Cost, startCost), LowerBound: null, "annealing");
    }

    private void Run(long moveCount, SearchBudget budget)
    {
        for (long tried = 0; tried < moveCount && !budget.IsSpent(); tried += MovesBetweenTimeChecks)
        {
            double byClock = budget.TimeLimit is { } limit ? budget.Elapsed / limit : 0;
            double done = Math.Max((double)tried / moveCount, byClock);
            budget.Report(RunActivity.Improving, done);

            double temperature = pointCost * FirstHeat * Math.Pow(LastHeat / FirstHeat, done);
            for (int i = 0; i < MovesBetweenTimeChecks; i++)
                TryMove(temperature);
        }
    }

    private void TryMove(double temperature)
    {
        long limit = state.Cost - (long)(temperature * Math.Log(1 - random.Fraction()));
        placer.CostLimit = limit + (long)(Overshoot * pointCost) + 1;

        int point = state.PointOf(random.Below(state.Problem.Clients.Length));
        bool isWhole = moves[random.Below(moves.Count)](point);
        if (isWhole)
            state.CloseEmptyCabinets();
        if (isWhole && state.Cost <= limit)
            state.Keep();
        else
            state.Undo();
    }
}
