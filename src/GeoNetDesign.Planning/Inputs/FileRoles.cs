namespace GeoNetDesign.Planning.Inputs;

/// <summary>What the input files of every chain are for. A role is also the name of its flag.</summary>
internal static class FileRoles
{
    public const string Roads = "roads";
    public const string Sites = "sites";
    public const string Hubs = "hubs";
    public const string Existing = "existing";
    public const string Avoid = "avoid";
    public const string Keep = "keep";
    public const string Leased = "leased";

    /// <summary>Those that describe the plant. Each may be given several times.</summary>
    public static IReadOnlyList<string> Plant { get; } = [Existing, Avoid, Keep];
}
