using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains;

/// <summary>
/// What a chain takes. The command, <c>geonet describe</c> and through that the plugin are built from it.
/// </summary>
internal sealed record ChainDescription
{
    /// <summary>The help of <c>--hub</c> in the chains that plan a town.</summary>
    public const string ExchangeHelp = "It is the exchange; repeat it for several.";

    private static readonly OptionalFile HubsFile = new(
        FileRoles.Hubs,
        GeometryKind.Places,
        "Hubs as a layer of points, after those of --hub."
    );

    /// <summary>Its command.</summary>
    public required string Name { get; init; }

    /// <summary>What it designs, in a sentence.</summary>
    public required string Purpose { get; init; }

    public required string SitesHelp { get; init; }

    public required string HubHelp { get; init; }

    /// <summary>What <c>--method</c> takes, in words.</summary>
    public required string Methods { get; init; }

    /// <summary>
    /// Each name that <c>--method</c> takes, the default first. A new one goes last, since saved QGIS models know a
    /// method by its position.
    /// </summary>
    public required IReadOnlyList<string> MethodNames { get; init; }

    public required SettingValues Defaults { get; init; }

    /// <summary>Its own, beside <see cref="SettingShortcut.ForImport"/>.</summary>
    public required IReadOnlyList<SettingShortcut> Shortcuts { get; init; }

    public required IReadOnlyList<OptionalFile> OwnFiles { get; init; }

    /// <summary>What a point of <c>--existing</c> or <c>--keep</c> is.</summary>
    public required ElementKind Facility { get; init; }

    /// <summary>The stages that a revision steers, so that their bounds have to come from a search afresh.</summary>
    public IReadOnlyList<string> SteeredStages { get; init; } = [];

    /// <summary>
    /// The kind whose allowed sites may be given, under a flag of its name. Unless set, the facility.
    /// </summary>
    public ElementKind Sited
    {
        get => field ?? Facility;
        init;
    }

    public IReadOnlyList<OptionalFile> Files => [HubsFile, .. OwnFiles];

    public string SettingsHeading =>
        $"Settings of `geonet {Name}`. Pass this file with --settings; it need hold only what you change, and "
        + "flags win over it. Money is in any one currency. Prices marked illustrative have no source: "
        + "put in your own.";
}
