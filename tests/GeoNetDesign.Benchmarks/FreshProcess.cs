using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using GeoNetDesign.Cli;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Benchmarks;

/// <summary>What a run printed with --json, and what it took.</summary>
internal sealed record Measured(JsonNode Json, double Seconds, long Bytes)
{
    public double Cost => (double)(Json["total_cost"] ?? Json["cost"])!;

    public string Served => $"{(int)Json["sites"]!["served"]!:N0}";

    public string Time => Seconds < 10 ? $"{Seconds:0.0} s" : $"{Seconds:0} s";

    public string Memory => Bytes < 1e9 ? $"{Bytes / 1e6:0} MB" : $"{Bytes / 1e9:0.0} GB";

    public static string GapOf(double cost, double? bound) =>
        bound is null ? "none"
        : bound >= cost ? "optimal"
        : $"{StageResult.RoundedUp(1 - bound.Value / cost):0.00%}";

    public JsonNode StageOf(string name) =>
        Json[name] as JsonObject ?? Json["stages"]!.AsArray().First(stage => (string?)stage!["name"] == name)!;

    public string Gap(string stage) => GapOf((double)StageOf(stage)["cost"]!, (double?)StageOf(stage)["lower_bound"]);

    public string Below(double other) => $"{1 - Cost / other:0.00%}";
}

/// <summary>Measures work as a user meets it: in a new process, start-up and compilation included.</summary>
internal static class FreshProcess
{
    public const string Marker = "--inner";

    public static Measured Geonet(params string[] arguments) => Run(["geonet", .. arguments, "--json"]);

    public static Measured Run(params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath!, arguments.Prepend(Marker))
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var errors = process.StandardError.ReadToEndAsync();
        string[] lines = process.StandardOutput.ReadToEnd().TrimEnd().Split('\n');
        process.WaitForExit();
        return process.ExitCode != 0
            ? throw new InvalidOperationException(errors.Result)
            : new(
                JsonNode.Parse(string.Join('\n', lines[..^1]))!,
                clock.Elapsed.TotalSeconds,
                long.Parse(lines[^1], CultureInfo.InvariantCulture)
            );
    }

    /// <summary>The other side of <see cref="Run"/>, which ends with its peak memory.</summary>
    public static int Serve(string[] arguments)
    {
        using var terminal = new Terminal(Console.Out, Console.Error, live: false);
        int code = arguments is ["import", var roads, var sites]
            ? Scale.ImportOnce(roads, sites)
            : App.Run(arguments[1..], terminal, default);
        using var self = Process.GetCurrentProcess();
        Console.WriteLine(self.PeakWorkingSet64);
        return code;
    }
}
