using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>How time and memory grow.</summary>
internal static class Scale
{
    public static IEnumerable<string[]> Chains(Data data)
    {
        yield return ["Chain", "Map", "Time", "Memory", "Slowest stage", "Largest gap"];
        (string Chain, int Junctions, double Metres, int Sites, Func<SeededRandom, int> Demand)[] usual =
        [
            ("backbone", 2500, 8000, 400, _ => 1),
            ("metro", 500, 130, 1500, random => random.Between(1, 40)),
            ("ftth", 2500, 110, 20_000, random => random.Below(10) == 0 ? random.Between(2, 16) : 1),
            ("access", 500, 130, 1500, random => random.Between(1, 12)),
        ];
        foreach (var (chain, junctions, metres, sites, demand) in usual)
        {
            foreach (int times in (int[])[1, 10])
            {
                var place = Generated.Grid(data, times * junctions, metres, times * sites, demand);
                var run = data.Design(chain, place);
                var stages = run.Json["stages"]!
                    .AsArray()
                    .Select(stage =>
                        (
                            Name: (string)stage!["name"]!,
                            Seconds: (double)stage["seconds"]!,
                            Gap: (double?)stage["gap"] ?? 0
                        )
                    )
                    .ToList();
                var (slowest, widest) = (stages.MaxBy(stage => stage.Seconds), stages.MaxBy(stage => stage.Gap).Name);
                yield return
                [
                    times == 1 ? chain : "",
                    place.Name,
                    run.Time,
                    run.Memory,
                    $"{slowest.Name}, {slowest.Seconds:0.0} s",
                    $"{widest}, {run.Gap(widest)}",
                ];
            }
        }
    }

    public static IEnumerable<string[]> Import(Data data)
    {
        yield return ["Map", "Time", "Memory"];
        foreach (
            var place in ((int[])[110_000, 1_100_000])
                .Select(junctions => Generated.Grid(data, junctions, 1600, junctions / 13, _ => 1))
                .Prepend(data.France)
        )
        {
            var run = FreshProcess.Run("import", place.Roads, place.Sites);
            yield return [place.Name, run.Time, run.Memory];
        }
    }

    /// <summary>Everything from the files to the solvers' graph.</summary>
    public static int ImportOnce(string roads, string sites)
    {
        var job = new DesignJob(
            [new(roads, new("roads", GeometryKind.Lines))],
            [new(sites, new("sites", GeometryKind.Places))],
            BackboneSettings.Defaults
        );
        Console.WriteLine(
            BackboneImport
                .Read(
                    DesignRunner.ReadPlant(new BackboneChain(), job, new Findings(), new SearchBudget()),
                    new SearchBudget()
                )
                .Roads.Graph.NodeCount
        );
        return 0;
    }
}
