using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Cli;

/// <summary>What a chain's command says and takes beside the flags that all have.</summary>
internal sealed record ChainFlags(
    Chain Chain,
    string Purpose,
    string SitesHelp,
    string HubHelp,
    Func<SettingFlags, SettingFlags> Shortcuts
);

/// <summary>Runs a chain and writes its design.</summary>
internal sealed class ChainCommand : Command
{
    private readonly Chain chain;
    private readonly Option<string> roads,
        sites,
        output,
        from;
    private readonly Option<string[]> hub,
        without;
    private readonly Option<bool> json,
        keepInputs;
    private readonly (OptionalFile File, Option<string> Flag)[] files;
    private readonly Option<string[]>[] plant;
    private readonly SettingFlags settings;
    private readonly SearchFlags search;
    private readonly ReadingFlags reading;

    public ChainCommand(ChainFlags own, Terminal terminal, Interrupts interrupts)
        : base(own.Chain.Name, own.Purpose)
    {
        chain = own.Chain;
        roads = this.Flag("--roads", "FILE", "Road centre lines. Required, unless --from is given.");
        sites = this.Flag("--sites", "FILE", $"{own.SitesHelp} Required likewise.");
        output = this.Flag("--out", "DIR", "The folder for the design. Required likewise.");
        hub = this.Repeatable("--hub", "NAME|LON,LAT", $"A site's name or id, or a place. {own.HubHelp}");
        files = [.. chain.Files.Select(file => (file, this.Flag($"--{file.Role}", "FILE", file.Help)))];
        plant =
        [
            this.Repeatable(
                "--existing",
                "FILE|DIR",
                $"Ducts as lines and {chain.Facility.Name} as points, or an earlier design's folder. Repeat it for several."
            ),
            this.Repeatable(
                "--avoid",
                "FILE",
                "Areas and lines where digging is forbidden, or dearer by their fields factor and surcharge."
            ),
            this.Repeatable(
                "--keep",
                "FILE",
                $"Trenches as lines and {chain.Facility.Name} as points that must be in the design."
            ),
        ];
        from = this.Flag(
            "--from",
            "DIR",
            "Design again around this design's locked and forbidden features, with its inputs and settings. Other flags win over those."
        );
        without = this.Repeatable(
            "--without",
            "FLAG",
            "With --from: leave out a flag that the design was made with, such as avoid."
        );
        keepInputs = this.Switch(
            "--keep-inputs",
            $"Keep copies of the input files in the design folder, as {RecordedRun.Pack}, for --from."
        );
        json = this.Switch("--json", "Print the summary as JSON instead of a table.");
        settings = own.Shortcuts(new SettingFlags(this, chain.Defaults)).ImportShortcuts();
        search = new SearchFlags(this, chain.Methods);
        reading = new ReadingFlags(
            this,
            [
                "roads",
                "sites",
                .. chain.Files.Where(file => file.GeometryKind != GeometryKind.Table).Select(file => file.Role),
                .. plant.Select(flag => flag.Name[2..]),
            ]
        );
        SetAction(parsed => Run(parsed, terminal, interrupts));
    }

    private Option[] Paths => [roads, sites, .. files.Select(file => file.Flag), .. plant];

    /// <summary>The flags that decide a design and are no settings.</summary>
    private Option[] Recorded => [.. Paths, hub, .. search.Deciding, .. reading.All];

    private static IEnumerable<string> ValuesOf(ParseResult parsed, Option flag) =>
        parsed.GetResult(flag)?.Tokens.Select(token => token.Value) ?? [];

    private void Run(ParseResult given, Terminal terminal, Interrupts interrupts)
    {
        using var recipe = new RecordedRun();
        var findings = new Findings(terminal.Tell);
        var earlier = given.GetValue(from) is { } start ? DesignReader.Head(start) : null;
        if (earlier is not null && earlier.Chain != chain)
            throw new InputException(
                $"{earlier.Folder} is a {earlier.Chain.Name} design. Run `geonet {earlier.Chain.Name} --from`, or build on its trenches with --existing."
            );
        if (earlier is null && given.GetResult(without) is not null)
            throw new InputException("--without leaves out a flag of the design that --from names. Give --from too.");

        List<RecordedFlag> flags =
        [
            .. earlier is null ? [] : recipe.Recall(earlier, StillCounts(given), findings),
            .. Recorded.SelectMany(flag =>
                ValuesOf(given, flag).Select(value => new RecordedFlag(flag.Name, value, Paths.Contains(flag)))
            ),
        ];
        flags =
        [
            .. flags.DistinctBy(flag =>
                flag.IsPath && flag.Value.Length > 0 ? flag with { Value = Path.GetFullPath(flag.Value) } : flag
            ),
        ];
        var parsed = earlier is null
            ? given
            : Parse([Name, .. flags.Select(flag => $"{flag.Flag}={flag.Value}")], App.Parsing);
        if (parsed.Errors.Count > 0)
            throw new InputException(
                $"{earlier!.Folder}: the flags in its summary cannot be used. {parsed.Errors[0].Message} Design anew."
            );

        var effort = search.SearchBudget(parsed, terminal, interrupts) with { Threads = search.Threads(given) };
        var job = JobOf(parsed) with
        {
            Settings = settings.Read(given, earlier?.Design.Settings),
            From = given.GetValue(from),
        };
        string path = given.GetValue(output) ?? earlier?.Folder ?? throw Missing(output);
        bool packs = given.GetValue(keepInputs) || (earlier is not null && RecordedRun.IsPacked(earlier));
        var folder = DesignFiles.Claim(path, chain, flags, packs);
        var design = chain.Design(job, findings, effort);
        var summary = folder.Write(design, findings, effort);
        if (given.GetValue(json))
            terminal.Output.WriteLine(summary.ToJsonString(Summary.JsonStyle));
        else
            CostTable.Print(design, path, terminal);
    }

    /// <summary>A flag that is given again replaces the recorded one, and a file takes along how it was read. Plant adds up instead.</summary>
    private Func<string, bool> StillCounts(ParseResult given)
    {
        string[] dropped = [.. ValuesOf(given, without).Select(name => $"--{name.TrimStart('-')}")];
        if (dropped.FirstOrDefault(name => !Recorded.Any(flag => flag.Name == name)) is { } unknown)
            throw new InputException(
                $"--without {unknown[2..]}: a design records no such flag. Choose from {string.Join(", ", Recorded.Except(reading.All).Select(flag => flag.Name[2..]))}."
            );
        string[] gone =
        [
            .. dropped,
            .. Recorded.Except(plant).Where(flag => given.GetResult(flag) is not null).Select(flag => flag.Name),
        ];
        return flag =>
            Recorded.Any(known => known.Name == flag)
            && !gone.Any(name => flag == name || flag == $"{name}-layer" || flag == $"{name}-crs");
    }

    private InputException Missing(Option flag) =>
        new($"Option '{flag.Name}' is required. See `geonet {Name} --help`.");

    private DesignJob JobOf(ParseResult parsed)
    {
        InputSource Source(Option<string> flag, GeometryKind wanted) =>
            reading.Source(parsed, parsed.GetValue(flag) ?? throw Missing(flag), flag.Name[2..], wanted);
        return new DesignJob(Source(roads, GeometryKind.Lines), Source(sites, GeometryKind.Places), chain.Defaults)
        {
            Hubs = parsed.GetValue(hub) ?? [],
            Files = files
                .Where(each => parsed.GetValue(each.Flag) is not null)
                .ToDictionary(each => each.File.Role, each => Source(each.Flag, each.File.GeometryKind)),
            Plant = plant
                .SelectMany(flag =>
                    ValuesOf(parsed, flag)
                        .Select(path => reading.Source(parsed, path, flag.Name[2..], GeometryKind.Either))
                )
                .ToLookup(source => source.Options.Role),
            Method = search.Method(parsed),
        };
    }
}
