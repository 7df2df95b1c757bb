using GeoNetDesign.Solvers.Search;
using Google.OrTools.LinearSolver;

namespace GeoNetDesign.Solvers.Programming;

/// <summary>A minimising linear or integer programme on OR-Tools, by numbered columns and rows. The only code that sees that library.</summary>
internal sealed class LinearModel : IDisposable
{
    private const int WatchesOfPatience = 10;
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly Solver solver;
    private readonly Objective objective;
    private readonly List<Variable> columns = [];
    private readonly List<Constraint> rows = [];
    private readonly Dictionary<int, double> hints = [];
    private readonly bool isInteger;
    private Task<Solver.ResultStatus>? running;

    private LinearModel(Solver solver, bool isInteger)
    {
        (this.solver, this.isInteger, objective) = (solver, isInteger, solver.Objective());
        objective.SetMinimization();
    }

    public double Objective => objective.Value();

    /// <summary>The simplex steps of the last solve.</summary>
    public long Steps => solver.Iterations();

    /// <summary>Null if the time is up, or where the native library cannot be loaded.</summary>
    public static LinearModel? Create(bool integer, SearchBudget effort)
    {
        if (effort.IsSpent())
            return null;
        try
        {
            return new LinearModel(
                Solver.CreateSolver(integer ? "SCIP" : "GLOP") ?? throw new DllNotFoundException(),
                integer
            );
        }
        catch (Exception missing)
            when (missing
                    is DllNotFoundException
                        or TypeInitializationException
                        or BadImageFormatException
                        or EntryPointNotFoundException
            )
        {
            effort.OnSolverFailure?.Invoke(SolverFailure.NotLoaded);
            return null;
        }
    }

    /// <summary>A column from 0 up. In a linear programme it is never whole.</summary>
    public int AddColumn(double cost, double most = double.PositiveInfinity, bool whole = false)
    {
        columns.Add(solver.MakeVar(0, most, whole && isInteger, ""));
        if (cost != 0)
            objective.SetCoefficient(columns[^1], cost);
        return columns.Count - 1;
    }

    /// <summary>A row in which each column stands at most once.</summary>
    public int AddRow(double least, double most, params IEnumerable<(int Column, double Factor)> terms)
    {
        rows.Add(solver.MakeConstraint(least, most));
        foreach (var (column, factor) in terms)
            Set(rows.Count - 1, column, factor);
        return rows.Count - 1;
    }

    /// <summary>The sum of the parts is at most the cap.</summary>
    public int AddCap(IEnumerable<int> parts, int cap) =>
        AddRow(double.NegativeInfinity, 0, parts.Select(part => (part, 1.0)).Append((cap, -1)));

    public void Set(int row, int column, double factor) => rows[row].SetCoefficient(columns[column], factor);

    /// <summary>Part of a known solution, for the search to start from.</summary>
    public void Hint(int column, double value) => hints[column] = value;

    public double ValueOf(int column) => columns[column].SolutionValue();

    public double DualOf(int row) => rows[row].DualValue();

    /// <summary>Solves a linear programme that grows by columns, from its last basis. False if it did not finish.</summary>
    public bool SolveAgain(SearchBudget effort) =>
        Solver.ResultStatus.OPTIMAL
        == Run(
            parameters =>
                parameters.SetIntegerParam(
                    MPSolverParameters.IntegerParam.PRESOLVE,
                    (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF
                ),
            effort
        );

    /// <summary>Solves a linear programme once. False if it did not finish.</summary>
    public bool SolveLinear(SearchBudget effort) =>
        Solver.ResultStatus.OPTIMAL
        == Run(
            parameters =>
                parameters.SetIntegerParam(
                    MPSolverParameters.IntegerParam.LP_ALGORITHM,
                    (int)MPSolverParameters.LpAlgorithmValues.DUAL
                ),
            effort
        );

    /// <summary>
    /// Solves an integer programme, in at most <paramref name="usualNodes"/> branches unless there is time to fill. Null if
    /// there is no solution to read. The bound is lowered by the solver's tolerance, unless it has proven the optimum.
    /// </summary>
    public (double Bound, bool IsOptimal)? SolveInteger(int usualNodes, SearchBudget effort)
    {
        // One thread and a count of nodes, so that the result repeats. Ctrl-C is ours to handle.
        solver.SetSolverSpecificParametersAsString(
            $"misc/catchctrlc = FALSE\nlimits/totalnodes = {(effort.FillsTime ? -1 : usualNodes)}\n"
        );
        using (var hinted = new MPVariableVector(hints.Keys.Select(column => columns[column]).ToArray()))
            solver.SetHint(hinted, [.. hints.Values]);
        return Run(
            parameters => parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0),
            effort
        ) switch
        {
            Solver.ResultStatus.OPTIMAL => (Objective, true),
            Solver.ResultStatus.FEASIBLE => (Math.Max(0, objective.BestBound() * (1 - 1e-6) - 1e-6), false),
            _ => null,
        };
    }

    public void Dispose()
    {
        if (running is null or { IsCompleted: true })
            solver.Dispose();
        else
            running.ContinueWith(_ => solver.Dispose(), TaskScheduler.Default);
    }

    private Solver.ResultStatus Run(Action<MPSolverParameters> configure, SearchBudget effort)
    {
        var status = Watched(configure, effort);

        // The solver's own clock may end a moment before ours.
        bool isLate = effort.TimeLimit - effort.Elapsed < WatchInterval;
        if (status is Solver.ResultStatus.ABNORMAL or Solver.ResultStatus.MODEL_INVALID && !isLate && !effort.IsSpent())
            effort.OnSolverFailure?.Invoke(SolverFailure.Failed);
        else if (status != Solver.ResultStatus.OPTIMAL && isLate && isInteger)
            effort.OnSolverFailure?.Invoke(SolverFailure.OutOfTime);
        return status;
    }

    /// <summary>
    /// A solver deep in one large linear programme hears neither its time limit nor a request to stop. So it runs on a thread of
    /// its own, and is left behind if it overstays.
    /// </summary>
    private Solver.ResultStatus Watched(Action<MPSolverParameters> configure, SearchBudget effort)
    {
        if (effort.IsSpent())
            return Solver.ResultStatus.NOT_SOLVED;
        if (effort.TimeLimit - effort.Elapsed is { } left)
            solver.SetTimeLimit(Math.Max(1, (long)left.TotalMilliseconds));
        running = Task.Factory.StartNew(
            Solve,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        for (int patience = WatchesOfPatience; !running.Wait(WatchInterval); )
        {
            if (effort.Cancellation.IsCancellationRequested || effort.Hurry.IsCancellationRequested)
                solver.InterruptSolve();
            if (effort.IsSpent() && --patience == 0)
                return Solver.ResultStatus.NOT_SOLVED;
            if (isInteger)
                effort.Report("Proving", effort.Done(0));
        }
        return running.Result;

        Solver.ResultStatus Solve()
        {
            using var parameters = new MPSolverParameters();
            configure(parameters);
            try
            {
                return solver.Solve(parameters);
            }
            catch (Exception native) when (native is ApplicationException or SystemException)
            {
                return Solver.ResultStatus.ABNORMAL;
            }
        }
    }
}
