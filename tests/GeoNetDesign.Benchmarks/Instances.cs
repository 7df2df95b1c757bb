using System.Diagnostics;
using GeoNetDesign.Planning.App.Instances;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>The solvers alone.</summary>
internal static class Instances
{
    public static IEnumerable<string[]> Named(Data data)
    {
        yield return ["Instance", "Cost", "Gap", "As a command", "Once compiled", "The paper"];
        (string Name, string File, string Paper)[] cases =
        [
            ("Covers, Auckland-sized", "cover-auckland-size.json", "18 h at five covers"),
            ("Covers, Wellington-sized", "cover-wellington-size.json", ""),
            ("Cables, degree 17, with the rule", "cables-32-degree-17-maintenance.json", "164 s"),
            ("Cables, 219 ducts, with the rule", "cables-219-maintenance.json", "306 ms"),
            ("Cables, 219 ducts, without it", "cables-219.json", "optimal in 408 s"),
            ("Monlevade, case 1", "monlevade/case-1.json", "59,763"),
            ("Monlevade, case 2", "monlevade/case-2.json", "61,356"),
        ];
        foreach (var (name, file, paper) in cases.Select(each => each with { File = data.Find(each.File) }))
        {
            var run = FreshProcess.Geonet("solve", file);
            string warm =
                run.Seconds < 2 ? $"{Median(() => InstanceSolver.Solve(file, "best", new SearchBudget())):0.0} ms" : "";
            yield return
            [
                name,
                $"{run.Cost:N0}",
                Measured.GapOf(run.Cost, (double?)run.Json["lower_bound"]),
                run.Time,
                warm,
                paper,
            ];
        }
    }

    /// <summary>The last rows of the thesis's table 4-4: 10,002 nodes.</summary>
    public static IEnumerable<string[]> Paths()
    {
        int[] reaches = [50, 70, 110];
        yield return ["Adjacency", .. reaches.Select(reach => $"Reach {reach}")];
        foreach (int adjacency in (int[])[2, 3, 4])
            yield return
            [
                $"{adjacency}",
                .. reaches
                    .Select(reach => ThesisGrids.Path(100, adjacency, reach, new SeededRandom(1)))
                    .Select(problem => $"{Median(() => RelaySolver.SolvePath(problem)):0} ms"),
            ];
    }

    public static IEnumerable<string[]> Steiner(Data data)
    {
        yield return ["Threads", "Above the known optimum", "Gap to its own bound"];
        var optima = File.ReadLines(data.Find("steiner/optima.csv"))
            .Select(line => line.Split(','))
            .Where(cells => cells[0].StartsWith("vienna-G", StringComparison.Ordinal))
            .ToList();
        foreach (int threads in (int[])[1, 2])
        {
            var runs = Trials.All(optima.Count, new SearchBudget { Threads = 2 / threads }, n =>
                FreshProcess.Geonet("solve", data.Find(optima[n][0]), "--time-limit", "30s", "--threads", $"{threads}")
            );
            yield return
            [
                $"{threads}",
                $"{runs.Zip(optima).Average(each => each.First.Cost / double.Parse(each.Second[1], null) - 1):0.0000%}",
                $"{runs.Average(run => 1 - (double)run.Json["lower_bound"]! / run.Cost):0.00%}",
            ];
        }
    }

    public static IEnumerable<string[]> Prizes(Data data)
    {
        yield return ["Instances", "Above the best known", "Gap to its own bound", "Proven"];
        var known = File.ReadLines(data.Find("coverage/optima.csv")).Skip(1).Select(line => line.Split(','));
        foreach (var family in known.GroupBy(cells => cells[0].Split('-')[0]))
        {
            var cases = family.ToList();
            var runs = Trials.All(cases.Count, new SearchBudget { Threads = 2 }, n =>
                FreshProcess.Geonet(
                    "solve",
                    data.Find($"coverage/{cases[n][0]}"),
                    "--time-limit",
                    "30s",
                    "--threads",
                    "1"
                )
            );
            double excess = runs.Zip(cases, (run, cells) => run.Cost / double.Parse(cells[1], null) - 1).Average();
            yield return
            [
                family.Key,
                $"{excess:0.00%;-0.00%;0.00%}",
                $"{runs.Average(run => 1 - (double)run.Json["lower_bound"]! / run.Cost):0.00%}",
                $"{runs.Count(run => (string?)run.Json["status"] == "optimal")} of {runs.Length}",
            ];
        }
    }

    /// <summary>In milliseconds. Work this quick would only time the compiler in a process of its own.</summary>
    private static double Median<T>(Func<T> work) =>
        Enumerable
            .Range(0, 21)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalMilliseconds;
            })
            .Order()
            .ElementAt(10);
}
