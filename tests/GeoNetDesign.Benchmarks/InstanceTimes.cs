using System.Diagnostics;
using GeoNetDesign.Planning.Instances;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>Instances that are too quick for a process of their own, which would time the compiler.</summary>
internal static class InstanceTimes
{
    private const int Rounds = 31;

    /// <summary>Reads and solves each file in turn, so that a noisy spell hits all alike, and prints medians.</summary>
    public static void Print(string[] files)
    {
        var runs = Enumerable.Range(0, Rounds).SelectMany(_ => files).ToLookup(file => file, file =>
        {
            var clock = Stopwatch.StartNew();
            return (Result: InstanceSolver.Solve(file, "best", new Effort()), clock.Elapsed.TotalMilliseconds);
        });
        foreach (var file in runs)
        {
            var (result, first) = file.First();
            Console.WriteLine($"{Path.GetFileName(file.Key)}: {result.Cost} ({result.Status}) in {file.Select(run => run.TotalMilliseconds).Order().ElementAt(Rounds / 2):0.0} ms; the first run took {first:0} ms");
        }
    }
}
