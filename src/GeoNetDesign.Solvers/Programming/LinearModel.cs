using GeoNetDesign.Solvers.Search;
using Google.OrTools.LinearSolver;
using static Google.OrTools.LinearSolver.MPSolverParameters;
using static Google.OrTools.LinearSolver.Solver;

namespace GeoNetDesign.Solvers.Programming;

/// <summary>
/// A minimising linear or integer programme on OR-Tools, by numbered columns and rows. This is the only code that
/// sees that library.
/// </summary>
internal sealed class LinearModel : IDisposable
{
    private const double BoundTolerance = 1e-6;
    private const int NoNodeLimit = -1;

    // A solver that is still running after so many polls past the end of its budget is left behind.
    private const int MostLatePolls = 10;
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    private readonly Solver solver;
    private readonly Objective objective;
    private readonly List<Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private readonly Dictionary<int, double> hints = [];
    private readonly bool isInteger;
    private Task<ResultStatus>? running;

    private LinearModel(Solver solver, bool isInteger)
    {
        this.solver = solver;
        this.isInteger = isInteger;
        objective = solver.Objective();
        objective.SetMinimization();
    }

    public double Objective => objective.Value();

    /// <summary>The simplex steps of the last solve.</summary>
    public long Steps => solver.Iterations();

    /// <summary>Returns null if the time is up, or if the native library cannot be loaded.</summary>
    public static LinearModel? Create(bool integer, SearchBudget budget)
    {
        if (budget.IsSpent())
            return null;
        try
        {
            var solver = CreateSolver(integer ? "SCIP" : "GLOP") ?? throw new DllNotFoundException();
            return new LinearModel(solver, integer);
        }
        catch (Exception failure) when (IsLoadFailure(failure))
        {
            budget.OnSolverFailure?.Invoke(SolverFailure.NotLoaded);
            return null;
        }
    }

    /// <summary>Adds a column that runs from 0 up. In a linear programme, no column is held to integers.</summary>
    public int AddColumn(double cost, double most = double.PositiveInfinity, bool integer = false)
    {
        var column = solver.MakeVar(0, most, integer && isInteger, "");
        columns.Add(column);
        if (cost != 0)
            objective.SetCoefficient(column, cost);
        return columns.Count - 1;
    }

    /// <summary>Adds a row. Each column may stand in its terms at most once.</summary>
    public int AddRow(double least, double most, params IEnumerable<(int Column, double Factor)> terms)
    {
        int row = rows.Count;
        rows.Add(solver.MakeConstraint(least, most));
        foreach (var (column, factor) in terms)
            Set(row, column, factor);
        return row;
    }

    /// <summary>Adds a row that holds the sum of some columns to at most the column <paramref name="cap"/>.</summary>
    public int AddSumAtMost(IEnumerable<int> parts, int cap)
    {
        int row = AddRow(double.NegativeInfinity, 0);
        foreach (int part in parts)
            Set(row, part, 1);
        Set(row, cap, -1);
        return row;
    }

    public void Set(int row, int column, double factor) => rows[row].SetCoefficient(columns[column], factor);

    /// <summary>Gives part of a known solution, for the search to start from.</summary>
    public void Hint(int column, double value) => hints[column] = value;

    public double ValueOf(int column) => columns[column].SolutionValue();

    public double DualOf(int row) => rows[row].DualValue();

    /// <summary>
    /// Solves a linear programme that grows by columns, from its last basis. Returns false if it did not finish.
    /// </summary>
    public bool SolveAgain(SearchBudget budget) => Solve(TurnPresolveOff, budget) == ResultStatus.OPTIMAL;

    /// <summary>Solves a linear programme once. Returns false if it did not finish.</summary>
    public bool SolveLinear(SearchBudget budget) => Solve(UseDualSimplex, budget) == ResultStatus.OPTIMAL;

    /// <summary>
    /// Solves an integer programme, in at most <paramref name="usualNodes"/> branches unless there is time to fill.
    /// Returns null if there is no solution to read.
    /// </summary>
    public IntegerOutcome? SolveInteger(int usualNodes, SearchBudget budget)
    {
        // One thread and a count of nodes make the result repeat. Ctrl-C is ours to handle.
        int nodeLimit = budget.FillsTime ? NoNodeLimit : usualNodes;
        solver.SetSolverSpecificParametersAsString($"misc/catchctrlc = FALSE\nlimits/totalnodes = {nodeLimit}\n");
        PassHintsToSolver();

        var status = Solve(AllowNoGap, budget);
        if (status == ResultStatus.OPTIMAL)
            return new IntegerOutcome(Objective, IsOptimal: true);
        if (status != ResultStatus.FEASIBLE)
            return null;
        double safeBound = objective.BestBound() * (1 - BoundTolerance) - BoundTolerance;
        return new IntegerOutcome(Math.Max(0, safeBound), IsOptimal: false);
    }

    public void Dispose()
    {
        if (running is null || running.IsCompleted)
            solver.Dispose();
        else
            running.ContinueWith(_ => solver.Dispose(), TaskScheduler.Default);
    }

    private static bool IsLoadFailure(Exception failure) =>
        failure
            is DllNotFoundException
                or TypeInitializationException
                or BadImageFormatException
                or EntryPointNotFoundException;

    private static void TurnPresolveOff(MPSolverParameters parameters) =>
        parameters.SetIntegerParam(IntegerParam.PRESOLVE, (int)PresolveValues.PRESOLVE_OFF);

    private static void UseDualSimplex(MPSolverParameters parameters) =>
        parameters.SetIntegerParam(IntegerParam.LP_ALGORITHM, (int)LpAlgorithmValues.DUAL);

    private static void AllowNoGap(MPSolverParameters parameters) =>
        parameters.SetDoubleParam(DoubleParam.RELATIVE_MIP_GAP, 0);

    private void PassHintsToSolver()
    {
        Variable[] hintedColumns = [.. hints.Keys.Select(column => columns[column])];
        using var hinted = new MPVariableVector(hintedColumns);
        solver.SetHint(hinted, [.. hints.Values]);
    }

    private ResultStatus Solve(Action<MPSolverParameters> configure, SearchBudget budget)
    {
        var status = SolveOnOwnThread(configure, budget);

        // The solver's own clock may end a moment before ours.
        bool isLate = budget.TimeLeft < PollInterval;
        bool hasFailed = status is ResultStatus.ABNORMAL or ResultStatus.MODEL_INVALID;
        if (hasFailed && !isLate && !budget.IsSpent())
            budget.OnSolverFailure?.Invoke(SolverFailure.Failed);
        else if (status != ResultStatus.OPTIMAL && isLate && isInteger)
            budget.OnSolverFailure?.Invoke(SolverFailure.OutOfTime);
        return status;
    }

    /// <summary>
    /// A solver deep in one large linear programme ignores both its time limit and a request to stop. So it runs on a
    /// thread of its own, which can be left behind.
    /// </summary>
    private ResultStatus SolveOnOwnThread(Action<MPSolverParameters> configure, SearchBudget budget)
    {
        if (budget.IsSpent())
            return ResultStatus.NOT_SOLVED;
        if (budget.TimeLeft is { } left)
            solver.SetTimeLimit(Math.Max(1, (long)left.TotalMilliseconds));
        running = Task.Factory.StartNew(
            () => CallSolver(configure),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return WaitFor(running, budget);
    }

    private ResultStatus WaitFor(Task<ResultStatus> solving, SearchBudget budget)
    {
        int latePolls = 0;
        while (!solving.Wait(PollInterval))
        {
            if (budget.Cancellation.IsCancellationRequested || budget.Hurry.IsCancellationRequested)
                solver.InterruptSolve();
            if (budget.IsSpent())
                latePolls++;
            if (latePolls == MostLatePolls)
                return ResultStatus.NOT_SOLVED;
            if (isInteger)
                budget.Report(RunActivity.Proving, budget.Done(0));
        }
        return solving.Result;
    }

    private ResultStatus CallSolver(Action<MPSolverParameters> configure)
    {
        using var parameters = new MPSolverParameters();
        configure(parameters);
        try
        {
            return solver.Solve(parameters);
        }
        catch (Exception native) when (native is ApplicationException or SystemException)
        {
            return ResultStatus.ABNORMAL;
        }
    }
}
