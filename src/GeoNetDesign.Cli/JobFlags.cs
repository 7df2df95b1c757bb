using System.CommandLine;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;

namespace GeoNetDesign.Cli;

/// <summary>The flags that name a design's files and hubs.</summary>
internal sealed class JobFlags
{
    private readonly GeonetCommand command;
    private readonly Option<string[]> roads;
    private readonly Option<string[]> sites;
    private readonly Option<string[]> hub;
    private readonly OrderedDictionary<OptionalFile, Option<string>> optionalFiles = [];
    private readonly OrderedDictionary<string, Option<string[]>> plantFiles = [];

    /// <summary>Adds the flags to a command, in the order in which its help lists them.</summary>
    public JobFlags(GeonetCommand command, ChainDescription chain)
    {
        this.command = command;
        roads = command.Repeatable(
            "--roads",
            "FILE",
            "Road centre lines. Required, unless --from is given. Repeat it for several."
        );
        sites = command.Repeatable("--sites", "FILE", $"{chain.SitesHelp} Required and repeatable likewise.");
        Out = command.Flag("--out", "DIR", "The folder for the design. Required likewise.");
        hub = command.Repeatable("--hub", "NAME|LON,LAT", $"A site's name or id, or a place. {chain.HubHelp}");
        foreach (var file in chain.Files)
            optionalFiles[file] = command.Flag($"--{file.Role}", "FILE", file.Help);
        AddPlantFlags(chain.Facility.Name);
        DeclareFiles();
    }

    public Option<string> Out { get; }

    /// <summary>The flags that may be given several times, and add up.</summary>
    public IEnumerable<Option> Plant => plantFiles.Values;

    /// <summary>The flags whose values are input files.</summary>
    public IEnumerable<Option> Paths => [roads, sites, .. optionalFiles.Values, .. Plant];

    /// <summary>The flags that the design depends on.</summary>
    public IEnumerable<Option> Deciding => [.. Paths, hub];

    /// <summary>The roles of the files that have geometry.</summary>
    public string[] GeometryRoles
    {
        get
        {
            var withGeometry = optionalFiles.Keys.Where(file => file.GeometryKind != GeometryKind.Table);
            return [FileRoles.Roads, FileRoles.Sites, .. withGeometry.Select(file => file.Role), .. plantFiles.Keys];
        }
    }

    public InputException Missing(Option flag) =>
        new($"Option '{flag.Name}' is required. See `geonet {command.Name} --help`.");

    public DesignJob Read(ParseResult parsed, ReadingFlags reading, SettingValues settings)
    {
        return new DesignJob(ReadRequired(parsed, reading, roads), ReadRequired(parsed, reading, sites), settings)
        {
            Hubs = parsed.GetValue(hub) ?? [],
            Files = ReadOptionalFiles(parsed, reading),
            Plant = ReadPlantFiles(parsed, reading).ToLookup(source => source.Options.Role),
        };
    }

    private void AddPlantFlags(string facilities)
    {
        void Add(string role, string valueName, string help) =>
            plantFiles[role] = command.Repeatable($"--{role}", valueName, help);

        Add(
            FileRoles.Existing,
            "FILE|DIR",
            $"Ducts as lines and {facilities} as points, or an earlier design's folder. Repeat it for several."
        );
        Add(
            FileRoles.Avoid,
            "FILE",
            "Areas and lines where digging is forbidden, or dearer by their fields factor and surcharge."
        );
        Add(FileRoles.Keep, "FILE", $"Trenches as lines and {facilities} as points that must be in the design.");
    }

    private void DeclareFiles()
    {
        command.Files[roads] = new FileUse(FileRoles.Roads, GeometryKind.Lines);
        command.Files[sites] = new FileUse(FileRoles.Sites, GeometryKind.Places);
        foreach (var (file, flag) in optionalFiles)
            command.Files[flag] = new FileUse(file.Role, file.GeometryKind);
        foreach (var (role, flag) in plantFiles)
            command.Files[flag] = new FileUse(role, GeometryKind.Either);
    }

    private InputSource ReadSource(ParseResult parsed, ReadingFlags reading, Option flag, string path)
    {
        var use = command.Files[flag];
        return reading.Source(parsed, path, use.Role, use.Geometry);
    }

    private List<InputSource> ReadRequired(ParseResult parsed, ReadingFlags reading, Option flag)
    {
        var sources = parsed.ValuesOf(flag).Select(path => ReadSource(parsed, reading, flag, path)).ToList();
        if (sources.Count == 0)
            throw Missing(flag);
        if (sources.Count == 1)
            return sources;

        // The columns that are named may be those of only one of the files.
        return sources.ConvertAll(source =>
            source with
            {
                Options = source.Options with { NamedFieldsAreOptional = true },
            }
        );
    }

    private Dictionary<string, InputSource> ReadOptionalFiles(ParseResult parsed, ReadingFlags reading)
    {
        Dictionary<string, InputSource> sources = [];
        foreach (var (file, flag) in optionalFiles)
        {
            if (parsed.GetValue(flag) is { } path)
                sources[file.Role] = ReadSource(parsed, reading, flag, path);
        }
        return sources;
    }

    private IEnumerable<InputSource> ReadPlantFiles(ParseResult parsed, ReadingFlags reading)
    {
        foreach (var flag in Plant)
        {
            foreach (string path in parsed.ValuesOf(flag))
                yield return ReadSource(parsed, reading, flag, path);
        }
    }
}
