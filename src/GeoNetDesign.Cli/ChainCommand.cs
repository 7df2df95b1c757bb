using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Cli;

/// <summary>
/// Runs a chain and writes its design. With <c>--from</c>, the flags recorded in that design are merged with those
/// given, and the result is parsed as if it had been typed.
/// </summary>
internal sealed class ChainCommand : GeonetCommand
{
    private readonly Terminal terminal;
    private readonly Interrupts interrupts;
    private readonly JobFlags jobFlags;
    private readonly Option<string> from;
    private readonly Option<bool> afresh;
    private readonly Option<string[]> without;
    private readonly Option<bool> keepInputs;
    private readonly Option<bool> json;
    private readonly SettingFlags settings;
    private readonly SearchFlags search;
    private readonly ReadingFlags reading;

    public ChainCommand(Chain chain, Terminal terminal, Interrupts interrupts)
        : base(chain.Name, chain.Description.Purpose)
    {
        Chain = chain;
        this.terminal = terminal;
        this.interrupts = interrupts;

        var description = chain.Description;
        jobFlags = new JobFlags(this, description);
        from = this.Flag(
            "--from",
            "DIR",
            "Revise this design, changing as little as your edits need. It keeps its inputs and settings, "
                + "and other flags win over those."
        );
        afresh = this.Switch("--afresh", "With --from: design all anew, keeping only what is locked or forbidden.");
        without = this.Repeatable(
            "--without",
            "FLAG",
            "With --from: leave out a flag that the design was made with, such as avoid."
        );
        keepInputs = this.Switch(
            "--keep-inputs",
            $"Keep copies of the input files in the design folder, as {RecordedRun.PackName}, for --from."
        );
        json = this.Switch("--json", "Print the summary as JSON instead of a table.");
        settings = new SettingFlags(
            this,
            description.Defaults,
            [.. description.Shortcuts, .. SettingShortcut.ForImport]
        );
        search = new SearchFlags(this, description.Methods);
        reading = new ReadingFlags(this, jobFlags.GeometryRoles);
        ProgressFlag.AddTo(this);
        SetAction(Run);
    }

    public Chain Chain { get; }

    /// <summary>The flags that decide a design and are no settings. A design's summary records them.</summary>
    private Option[] Recorded => [.. jobFlags.Deciding, .. search.Deciding, .. reading.All];

    /// <summary>The same file under two spellings of its path counts once.</summary>
    private static RecordedFlag WithFullPath(RecordedFlag flag) =>
        flag.IsPath && flag.Value.Length > 0 ? flag with { Value = Path.GetFullPath(flag.Value) } : flag;

    /// <summary>
    /// Writing needs much memory of its own. Left to itself, the collector would add that to the roads and the solvers'
    /// state, which are garbage by then.
    /// </summary>
    private static void ReleaseWorkingMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private void Run(ParseResult given)
    {
        var findings = new Findings(terminal.Tell);
        var earlier = OpenEarlier(given);
        using var recall = earlier is null ? null : new RunRecall(earlier, findings);
        var run = MergeFlags(given, recall);
        var merged = earlier is null ? given : ParseAgain(run, earlier);

        var budget = search.Budget(merged, terminal, interrupts) with { Threads = search.Threads(given) };
        var job = ReadJob(given, merged, earlier);
        string path = given.GetValue(jobFlags.Out) ?? earlier?.Path ?? throw jobFlags.Missing(jobFlags.Out);
        var files = new DesignFiles(path, Chain, run);

        var drawn = DesignRunner.Run(Chain, job, findings, budget);
        ReleaseWorkingMemory();
        var summary = files.Write(drawn, findings, budget);
        if (given.GetValue(json))
            terminal.PrintJson(summary);
        else
            CostTable.Print(drawn.Design, path, terminal);
    }

    /// <summary>The design that <c>--from</c> names, if it is given.</summary>
    private DesignFolder? OpenEarlier(ParseResult given)
    {
        if (given.GetValue(from) is not { } path)
        {
            if (given.GetValue(afresh))
                throw new InputException("--afresh redesigns the design that --from names. Give --from too.");
            if (given.GetResult(without) is not null)
                throw new InputException(
                    "--without leaves out a flag of the design that --from names. Give --from too."
                );
            return null;
        }

        var earlier = StoredDesigns.Open(path);
        if (earlier.Chain != Chain)
        {
            throw new InputException(
                $"{earlier.Path} is a {earlier.Chain.Name} design. Run `geonet {earlier.Chain.Name} --from`, "
                    + "or build on its trenches with --existing."
            );
        }
        return earlier;
    }

    private RecordedRun MergeFlags(ParseResult given, RunRecall? recall)
    {
        List<RecordedFlag> flags = recall?.Flags(StillCounts(given)) ?? [];
        foreach (var flag in Recorded)
        {
            bool isPath = jobFlags.Paths.Contains(flag);
            flags.AddRange(given.ValuesOf(flag).Select(value => new RecordedFlag(flag.Name, value, isPath)));
        }

        bool packsInputs = given.GetValue(keepInputs) || recall?.HasPackedInputs == true;
        return new RecordedRun([.. flags.DistinctBy(WithFullPath)], packsInputs);
    }

    /// <summary>
    /// Tells which recorded flags count. One that is given again replaces the recorded one, and a file takes along the
    /// flags for how it was read. Plant adds up instead.
    /// </summary>
    private Func<string, bool> StillCounts(ParseResult given)
    {
        var counting = Recorded.Select(flag => flag.Name).ToHashSet();
        var replaced = Recorded.Except(jobFlags.Plant).Where(flag => given.GetResult(flag) is not null);
        foreach (string name in DroppedFlags(given).Concat(replaced.Select(flag => flag.Name)))
            counting.ExceptWith([name, $"{name}-layer", $"{name}-crs"]);
        return counting.Contains;
    }

    private IEnumerable<string> DroppedFlags(ParseResult given)
    {
        foreach (string role in given.ValuesOf(without).Select(name => name.TrimStart('-')))
        {
            if (!Recorded.Any(flag => flag.Name == $"--{role}"))
            {
                string choices = string.Join(", ", Recorded.Except(reading.All).Select(flag => flag.Name[2..]));
                throw new InputException($"--without {role}: a design records no such flag. Choose from {choices}.");
            }
            yield return $"--{role}";
        }
    }

    private ParseResult ParseAgain(RecordedRun run, DesignFolder earlier)
    {
        var words = run.Flags.Select(flag => $"{flag.Flag}={flag.Value}");
        var parsed = Parse([Name, .. words], App.Parsing);
        if (parsed.Errors.Count > 0)
        {
            throw new InputException(
                $"{earlier.Path}: the flags in its summary cannot be used. {parsed.Errors[0].Message} Design anew."
            );
        }
        return parsed;
    }

    /// <summary>Settings are not recorded as flags. They come from the earlier design and what was given.</summary>
    private DesignJob ReadJob(ParseResult given, ParseResult merged, DesignFolder? earlier)
    {
        var job = jobFlags.Read(merged, reading, Chain.Description.Defaults);
        return job with
        {
            Method = search.Method(merged),
            Settings = settings.Read(given, earlier?.Settings),
            From = given.GetValue(from),
            IsAfresh = given.GetValue(afresh),
        };
    }
}
