using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs;

/// <summary>What a planner asks for.</summary>
internal sealed record DesignJob(InputSource Roads, InputSource Sites, SettingValues Settings)
{
    public static IReadOnlyList<string> PlantRoles { get; } = ["existing", "avoid", "keep"];

    /// <summary>Names, ids or places as LON,LAT.</summary>
    public IReadOnlyList<string> Hubs { get; init; } = [];

    /// <summary>The optional files, by their roles: <c>hubs</c>, and those of one chain.</summary>
    public IReadOnlyDictionary<string, InputSource> Files { get; init; } = new Dictionary<string, InputSource>();

    /// <summary>The files of <c>existing</c>, <c>avoid</c> and <c>keep</c>.</summary>
    public ILookup<string, InputSource> Plant { get; init; } =
        Array.Empty<InputSource>().ToLookup(source => source.Options.Role);

    /// <summary>A design whose locked and forbidden features count.</summary>
    public string? From { get; init; }

    public string Method { get; init; } = "best";
}

/// <summary>A job in the course of being done: its plant, the files read so far, and what there is to tell.</summary>
internal sealed record DesignContext(DesignJob Job, ExistingPlant Plant, List<InputRecord> Inputs, Findings Findings)
{
    public SettingValues Settings => Job.Settings;
}
