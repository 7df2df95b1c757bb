using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Cli;

/// <summary>Runs the command that is named, and turns every failure into one message and an exit code.</summary>
internal static class App
{
    /// <summary>A name may well start with @, which would otherwise be read as a file of arguments.</summary>
    public static ParserConfiguration Parsing =>
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static int Run(string[] args, Terminal terminal, Interrupts interrupts)
    {
        ProgressFlag.Apply(args, terminal);
        try
        {
            var root = CreateCommands(terminal, interrupts);
            var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, Parsing);
            if (parsed.Errors.Count > 0)
                throw ExplainUsage(parsed);
            return parsed.Invoke(
                new InvocationConfiguration { Output = terminal.Output, EnableDefaultExceptionHandler = false }
            );
        }
        catch (Exception thrown)
        {
            var failure = Explain(thrown);
            bool wantsTrace = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("GEONET_TRACE"));
            string? trace = failure.Code == ExitCode.Fault && wantsTrace ? thrown.ToString() : null;

            // A message about the command line quotes what was typed.
            terminal.Fail(failure.Code, DatabaseAddress.HidePasswords(failure.Message), trace);
            return (int)failure.Code;
        }
    }

    private static RootCommand CreateCommands(Terminal terminal, Interrupts interrupts)
    {
        var root = new RootCommand("Designs fibre networks from GIS files.");
        foreach (var chain in ChainCatalogue.All)
            root.Add(new ChainCommand(chain, terminal, interrupts));
        root.Add(new InspectCommand(terminal, interrupts));
        root.Add(new CheckCommand(terminal, interrupts));
        root.Add(new CompareCommand(terminal, interrupts));
        root.Add(new SolveCommand(terminal, interrupts));
        root.Add(new SettingsCommand(terminal));
        root.Add(new SampleCommand(terminal));
        root.Add(new DescribeCommand(terminal));
        return root;
    }

    private static Failure Explain(Exception thrown) =>
        thrown switch
        {
            AggregateException { InnerException: { } inner } => Explain(inner),
            InputException => new(ExitCode.BadInput, thrown.Message),
            NoDesignException => new(ExitCode.NoDesign, thrown.Message),
            OperationCanceledException => new(ExitCode.Cancelled, "Cancelled. Nothing was written."),
            OverflowException => new(
                ExitCode.BadInput,
                "The prices, lengths or demands add up to more than can be counted exactly. Give them in a larger unit."
            ),
            OutOfMemoryException => new(ExitCode.Fault, "Out of memory. Clip the input to the area that you plan."),
            _ => new(
                ExitCode.Fault,
                $"A fault in geonet: {thrown.Message} Please report it, with the details that GEONET_TRACE=1 prints."
            ),
        };

    private static InputException ExplainUsage(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string help = command is RootCommand ? "geonet --help" : $"geonet {command.Name} --help";
        List<string> known =
        [
            .. command.Options.Select(option => option.Name),
            .. command.Subcommands.Select(inner => inner.Name),
        ];

        if (FindUnknownWord(parsed, known) is not { } unknown)
            return new InputException($"{parsed.Errors[0].Message} See `{help}`.");
        string suggestion = Spelling.Suggest(unknown.Split('=')[0], known);
        return new InputException($"'{unknown}' is not understood here.{suggestion} See `{help}`.");
    }

    /// <summary>The parser often takes an unknown flag for an argument, so all the words are looked through.</summary>
    private static string? FindUnknownWord(ParseResult parsed, List<string> known)
    {
        bool lacksCommand = parsed.CommandResult.Command is RootCommand;
        foreach (string word in parsed.Tokens.Select(token => token.Value))
        {
            bool shouldBeKnown = lacksCommand || word.StartsWith("--", StringComparison.Ordinal);
            if (shouldBeKnown && !known.Contains(word))
                return word;
        }
        return parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null;
    }

    private sealed record Failure(ExitCode Code, string Message);
}
