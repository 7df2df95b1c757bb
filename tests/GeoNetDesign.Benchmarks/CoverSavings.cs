using System.Diagnostics;
using System.Text.Json;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning;
using GeoNetDesign.Planning.Instances;
using GeoNetDesign.Planning.Metro;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>The cover papers' tables: the saving over first-fit at cover limits 1 to 5 and with none, under their four tube settings.</summary>
internal static class CoverSavings
{
    // The papers' vault tube of "none" rounds nothing, as 1 does.
    private static readonly (string Name, int Street, int Vault)[] Tubes = [("1, none", 1, 1), ("1, 1", 1, 1), ("1, 12", 1, 12), ("12, none", 12, 1)];

    /// <summary>A city, on the papers' own routes.</summary>
    public static void Print(string roads, string sites, string hub)
    {
        var job = new DesignJob(new(roads, new("roads", Wanted.Lines)), new(sites, new("sites", Wanted.Places)), MetroSettings.Defaults) { Hubs = [hub] };
        var city = City.Import(MetroChain.Chain.Begin(job, new Findings(), new Effort()), new Effort());
        Print(Tubes.Select(tubes =>
        {
            var prices = new MetroPrices(job.Settings.With(MetroSettings.StreetTube.Key, (double)tubes.Street, "").With(MetroSettings.VaultTube.Key, (double)tubes.Vault, ""));
            var paths = MetroChain.PathProblemOf(city, StreetStage.Solve(city, prices, new Effort()), prices, job.Settings);
            return (tubes.Name, new MetroNetwork(paths, PathSolver.Solve(paths, sharesTrench: false, new Effort()).Solution, city.Vaults, prices).CoverProblem);
        }));
    }

    /// <summary>An instance knows no streets, so only its vaults' tubes can be changed.</summary>
    public static void Print(string instance)
    {
        using var document = JsonDocument.Parse(File.ReadAllText(instance));
        var (given, _) = CoverInstance.Read(new InstanceValue(document.RootElement, instance, ""));
        Print(Tubes[1..3].Select(tubes => (tubes.Name, With(given, given.Cables.Select(cable => cable with { NewFibres = MetroPrices.InTubes(cable.NewFibres, tubes.Vault) }), null))));
    }

    private static void Print(IEnumerable<(string Tubes, CoverProblem Problem)> problems)
    {
        Console.WriteLine("| Street, vault tube | Cables | dp at limits 1, 2, 3, 4, 5 | best at 5 | best, no limit | Largest gap of best | Slowest |");
        foreach (var (tubes, problem) in problems)
        {
            long firstFit = FirstFit.Plan(problem).Cost;
            (Solved<CoverPlan> Solved, double Seconds) Run(CoverMethod method, int? limit)
            {
                var clock = Stopwatch.StartNew();
                return (CoverSolver.Solve(With(problem, problem.Cables, limit), method, new Effort()), clock.Elapsed.TotalSeconds);
            }
            var runs = Enumerable.Range(1, 5).Select(limit => Run(CoverMethod.Dp, limit)).Append(Run(CoverMethod.Best, 5)).Append(Run(CoverMethod.Best, null)).ToList();
            var savings = runs.ConvertAll(run => $"{1 - (double)run.Solved.Cost / firstFit:0.00%}");
            double gap = runs[5..].Max(run => 1 - (double)run.Solved.LowerBound!.Value / run.Solved.Cost);
            Console.WriteLine($"| {tubes} | {problem.Cables.Length} | {string.Join(", ", savings[..5])} | {savings[5]} | {savings[6]} | {gap:0.00%} | {runs.Max(run => run.Seconds):0.0} s |");
        }
    }

    private static CoverProblem With(CoverProblem problem, IEnumerable<LogicalCable> cables, int? limit) => new(problem.Covers, cables, problem.WeldFixed, problem.WeldPerFibre, limit);
}
