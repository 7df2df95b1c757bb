using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs;

/// <summary>What a planner asks for. The roads and the sites may each come in several files.</summary>
internal sealed record DesignJob(
    IReadOnlyList<InputSource> Roads,
    IReadOnlyList<InputSource> Sites,
    SettingValues Settings
)
{
    /// <summary>Names, ids, or places as LON,LAT.</summary>
    public IReadOnlyList<string> Hubs { get; init; } = [];

    /// <summary>The optional files that are given once, by role: the hubs, and the chain's own.</summary>
    public IReadOnlyDictionary<string, InputSource> Files { get; init; } = new Dictionary<string, InputSource>();

    /// <summary>The files of <see cref="FileRoles.Plant"/>, by role.</summary>
    public ILookup<string, InputSource> Plant { get; init; } =
        Array.Empty<InputSource>().ToLookup(source => source.Options.Role);

    /// <summary>The folder of a design to revise.</summary>
    public string? From { get; init; }

    /// <summary>Whether that design gives only its marks, and is not the start of the search.</summary>
    public bool IsAfresh { get; init; }

    public string Method { get; init; } = "best";
}
