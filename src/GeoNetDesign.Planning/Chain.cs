using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Access;
using GeoNetDesign.Planning.Backbone;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Ftth;
using GeoNetDesign.Planning.Metro;
using GeoNetDesign.Planning.Settings;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning;

/// <summary>What a planner asks for.</summary>
internal sealed record DesignJob(InputSource Roads, InputSource Sites, SettingValues Settings)
{
    /// <summary>Names, ids or places as LON,LAT.</summary>
    public IReadOnlyList<string> Hubs { get; init; } = [];

    /// <summary>The optional files, by their roles: <c>hubs</c>, and those of one chain.</summary>
    public IReadOnlyDictionary<string, InputSource> Files { get; init; } = new Dictionary<string, InputSource>();

    public string Method { get; init; } = "best";
}

/// <summary>One kind of network, as the command sees it.</summary>
/// <param name="Name">Its command.</param>
/// <param name="Methods">What <c>--method</c> takes, in words.</param>
/// <param name="Defaults">Its settings.</param>
/// <param name="Layers">In the order of a map, the topmost first.</param>
/// <param name="Design">From files to a verified design.</param>
internal sealed record Chain(string Name, string Methods, SettingValues Defaults, IReadOnlyList<LayerSchema> Layers, Func<DesignJob, Findings, Effort, Design> Design)
{
    public static IReadOnlyList<Chain> All { get; } = [BackboneChain.Chain, MetroChain.Chain, FtthChain.Chain, AccessChain.Chain];

    public string SettingsHeading => $"Settings of `geonet {Name}`. Pass this file with --settings; it need hold only what you change, and "
        + "flags win over it. Money is in any one currency. Prices marked illustrative have no source: put in your own.";
}
