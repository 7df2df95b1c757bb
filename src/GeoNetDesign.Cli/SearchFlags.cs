using System.CommandLine;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

/// <summary>The flags that say how, and how hard, to search.</summary>
internal sealed class SearchFlags(Command command, string methods)
{
    private readonly Option<string> method = command.Flag("--method", "NAME", $"One of {methods}. Default best.");
    private readonly Option<string> timeLimit = command.Flag(
        "--time-limit",
        "30s",
        "Take about this long in all, or until the optimum is proven. Without it, effort is counted in steps."
    );
    private readonly Option<string> seed = command.Flag(
        "--seed",
        "N",
        "Without a time limit, the same seed gives the same result. Default 1."
    );
    private readonly Option<string> threads = command.Flag(
        "--threads",
        "N",
        "How many threads to use. Default: one for each core."
    );

    /// <summary>Those that the result depends on.</summary>
    public IEnumerable<Option> Deciding => [method, timeLimit, seed];

    public int Threads(ParseResult parsed) =>
        (int?)parsed.Read(threads, text => Flags.Integer(text, 1, 1024)) ?? Environment.ProcessorCount;

    public string Method(ParseResult parsed) => parsed.GetValue(method) ?? "best";

    public SearchBudget SearchBudget(ParseResult parsed, Terminal terminal, Interrupts interrupts) =>
        new()
        {
            TimeLimit = parsed.Read<TimeSpan?>(timeLimit, text => Units.Duration(text)),
            Seed = parsed.Read(seed, text => Flags.Integer(text, long.MinValue, long.MaxValue)) ?? 1,
            Threads = Threads(parsed),
            Progress = terminal,
            Cancellation = interrupts.Cancellation,
            Hurry = interrupts.Hurry,
        };
}
