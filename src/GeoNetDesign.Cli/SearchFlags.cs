using System.CommandLine;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Cli;

/// <summary>The flags that say how, and how hard, to search.</summary>
/// <param name="command">Gets the flags.</param>
/// <param name="methods">What <c>--method</c> takes, in words.</param>
internal sealed class SearchFlags(Command command, string methods)
{
    private const int MostThreads = 1024;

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

    /// <summary>The flags that the result depends on.</summary>
    public IEnumerable<Option> Deciding => [method, timeLimit, seed];

    public int Threads(ParseResult parsed)
    {
        long? given = parsed.Read(threads, text => Flags.ParseInteger(text, least: 1, MostThreads));
        return (int?)given ?? Environment.ProcessorCount;
    }

    public string Method(ParseResult parsed) => parsed.GetValue(method) ?? "best";

    public SearchBudget Budget(ParseResult parsed, Terminal terminal, Interrupts interrupts) =>
        new()
        {
            TimeLimit = parsed.Read<TimeSpan?>(timeLimit, text => Units.ParseDuration(text)),
            Seed = parsed.Read(seed, text => Flags.ParseInteger(text)) ?? 1,
            Threads = Threads(parsed),
            Progress = terminal,
            Cancellation = interrupts.Cancellation,
            Hurry = interrupts.Hurry,
        };
}
