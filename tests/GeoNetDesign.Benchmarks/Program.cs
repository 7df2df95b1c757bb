using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using GeoNetDesign.Benchmarks;

switch (args)
{
    case ["path"]:
        BenchmarkRunner.Run<RelayPathBenchmark>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
        return 0;
    case ["grids"]:
        GridGaps.Print();
        return 0;
    case ["covers", var instance]:
        CoverSavings.Print(instance);
        return 0;
    case ["covers", var roads, var sites, var hub]:
        CoverSavings.Print(roads, sites, hub);
        return 0;
    case ["instances", .. var files]:
        InstanceTimes.Print(files);
        return 0;
    case ["command", .. var command]:
        FreshProcess.Compare([(string.Join(' ', command.Take(1)), ["geonet", .. command])]);
        return 0;
    case ["import", var roads, var sites]:
        FreshProcess.Compare([("import", ["import-once", roads, sites])]);
        return 0;
    case ["import"]:
        ImportBenchmark.Scale();
        return 0;
    case ["import-once", var roads, var sites]:
        ImportBenchmark.Once(roads, sites);
        return 0;
    case ["geonet", .. var command]:
        return FreshProcess.RunCommand(command);
    default:
        Console.Error.WriteLine("""
            path                  the exact path on the thesis's largest grids
            grids                 the route methods' gaps to the bound on the thesis's small grids
            covers INSTANCE       the saving over first-fit at each cover limit; also covers ROADS SITES HUB
            instances FILE...     the time to read and solve quick instances, once compiled
            import [ROADS SITES]  reading, joining and attaching: those files, or generated ones of growing size
            command ARGS...       time and peak memory of `geonet ARGS...`
            """);
        return 2;
}
