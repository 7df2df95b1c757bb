using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains.Access.Layers;
using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>
/// Designs a multi-level access network. One stage places the concentrators and routes all levels at once.
/// </summary>
internal sealed class AccessChain : Chain
{
    private const string Methods = "best or published";

    // Verifying and writing take about so many times as long as the import.
    private const double ImportsToWrite = 2;

    private static readonly Stage Levels = new("levels", "concentrators and the cables of every level");

    public override ChainDescription Description { get; } =
        new()
        {
            Name = "access",
            Purpose = "Design a multi-level access network: where fibre hands over to copper, and the routes of both.",
            SitesHelp = "The buildings, as outlines or points.",
            HubHelp = ChainDescription.ExchangeHelp,
            Methods = Methods,
            MethodNames = ["best", "published"],
            Defaults = AccessSettings.Defaults,
            Shortcuts =
            [
                new("--level-field", "FIELD", AccessSettings.LevelField),
                new("--max-lateral", "300m", SiteSettings.MaxLateral),
            ],
            OwnFiles =
            [
                new(
                    Concentrator.Kind.Name,
                    GeometryKind.Places,
                    "Concentrators may stand at these points only, instead of at every junction. "
                        + "Fields: cost and level."
                ),
            ],
            Facility = Concentrator.Kind,
            SteeredStages = [Levels.Name],
        };

    /// <summary>Reads <c>--method</c>, which chooses between the paper's method and the best one.</summary>
    public static bool IsPublished(string method)
    {
        OrderedDictionary<string, Func<bool, bool>> known = new() { ["published"] = _ => true };
        return MethodName.Parse(method, best: false, known, Methods);
    }

    public override ChainResult Design(DesignContext context, StageRunner stages)
    {
        var media = AccessSettings.LevelsOf(context.Settings);
        bool asPublished = IsPublished(context.Job.Method);
        var input = stages.Import(budget => AccessImport.Read(context, media, budget));
        stages.ReserveForWriting(ImportsToWrite);

        var solved = stages.Run(Levels, share: 1, budget => LevelStage.Solve(input, asPublished, budget));
        stages.EndSearch();

        var network = AccessNetworkBuilder.Build(input, solved.Solution);
        var result = stages.Result(Levels, solved.Method, network.TotalCost, LevelStage.Excess(input, solved));
        return new ChainResult(network, [result], input.Town.Planted.Network, [.. input.Town.List.HubIds]);
    }

    public override Pricing Pricing(SettingValues settings) => new AccessPricing(AccessSettings.LevelsOf(settings));

    public override void Check(Design design, Verifier verifier) =>
        AccessRules.Check((AccessNetwork)design.Network, AccessSettings.LevelsOf(design.Settings), verifier);

    public override NetworkLayers Layers(SettingValues settings) =>
        AccessLayers.Create(AccessSettings.LevelsOf(settings));

    public override double UsualFacilityCost(SettingValues settings) =>
        AccessSettings.LevelsOf(settings)[^1].OpeningCost;
}
