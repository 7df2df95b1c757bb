using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Cli;

internal enum ExitCode
{
    Done = 0,
    Violations = 1,
    BadInput = 2,
    NoDesign = 3,
    Fault = 70,
    Cancelled = 130,
}

/// <summary>The user's two ways to stop: to finish with the best found so far, and to abandon the run.</summary>
internal readonly record struct Interrupts(CancellationToken Hurry, CancellationToken Cancellation)
{
    /// <summary>For a command that has no best so far to finish with.</summary>
    public CancellationTokenSource Either() => CancellationTokenSource.CreateLinkedTokenSource(Hurry, Cancellation);
}

/// <summary>Parses the arguments, runs a command, and turns every way of failing into one message and an exit code.</summary>
internal static class App
{
    /// <summary>A name may well start with @, which would otherwise be read as a file of arguments.</summary>
    public static ParserConfiguration Parsing =>
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static int Run(string[] args, Terminal terminal, Interrupts interrupts)
    {
        try
        {
            var root = new RootCommand("Designs fibre networks from GIS files.");
            Command[] commands =
            [
                .. Chains.All.Select(chain => new ChainCommand(chain, terminal, interrupts)),
                new InspectCommand(terminal, interrupts),
                new CheckCommand(terminal, interrupts),
                new CompareCommand(terminal, interrupts),
                new SolveCommand(terminal, interrupts),
                new SettingsCommand(terminal),
                new SampleCommand(terminal),
            ];
            Array.ForEach(commands, root.Add);

            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, Parsing);
            return parsed.Errors.Count > 0
                ? throw Usage(parsed)
                : parsed.Invoke(
                    new InvocationConfiguration { Output = terminal.Output, EnableDefaultExceptionHandler = false }
                );
        }
        catch (Exception failure)
        {
            var (code, message) = Explain(failure);
            terminal.Tell(Severity.Error, message);
            if (code == ExitCode.Fault && Environment.GetEnvironmentVariable("GEONET_TRACE") is { Length: > 0 })
                terminal.Trace(failure);
            return (int)code;
        }
    }

    private static (ExitCode, string) Explain(Exception failure) =>
        failure switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            InputException => (ExitCode.BadInput, failure.Message),
            NoDesignException => (ExitCode.NoDesign, failure.Message),
            OperationCanceledException => (ExitCode.Cancelled, "Cancelled. Nothing was written."),
            OverflowException => (
                ExitCode.BadInput,
                "The prices, lengths or demands add up to more than can be counted exactly. Give them in a larger unit."
            ),
            OutOfMemoryException => (ExitCode.Fault, "Out of memory. Clip the input to the area that you plan."),
            _ => (
                ExitCode.Fault,
                $"A fault in geonet: {failure.Message} Please report it, with the details that GEONET_TRACE=1 prints."
            ),
        };

    private static InputException Usage(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = command is RootCommand ? "geonet --help" : $"geonet {command.Name} --help";

        // An unknown flag is often taken for a command's argument, so it is looked for among all the words.
        var known = command
            .Options.Select(option => option.Name)
            .Concat(command.Subcommands.Select(inner => inner.Name))
            .ToList();
        string? unknown = parsed
            .Tokens.Select(token => token.Value)
            .FirstOrDefault(word =>
                (command is RootCommand || word.StartsWith("--", StringComparison.Ordinal)) && !known.Contains(word)
            )
            ?? (parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null);
        return new InputException(
            unknown is null
                ? $"{parsed.Errors[0].Message} See `{help}`."
                : $"'{unknown}' is not understood here.{Spelling.Suggest(unknown.Split('=')[0], known)} See `{help}`."
        );
    }
}
