using GeoNetDesign.Planning.Chains.Access;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Chains.Ftth;
using GeoNetDesign.Planning.Chains.Metro;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Cli;

/// <summary>Each chain's own flags.</summary>
internal static class Chains
{
    public static IEnumerable<ChainFlags> All => [Backbone, Metro, Ftth, Access];

    private static ChainFlags Backbone =>
        new(
            BackboneChain.Chain,
            "Design a wide-area network: trenches and shelters within a reach, then technologies and cables.",
            "The places to connect.",
            "Repeat it for two tiers: the other hubs go to the first.",
            flags =>
                flags
                    .Shortcut("--reach", "70km", BackboneSettings.Reach)
                    .Shortcut("--trench-cost", "N", TrenchSettings.Cost)
                    .Shortcut("--shelter-cost", "N", BackboneSettings.ShelterCost)
                    .Shortcut("--protect", "none|hubs|all", BackboneSettings.Protect)
                    .Shortcut("--protect-field", "FIELD", BackboneSettings.ProtectField)
                    .Shortcut("--protect-budget", "10%", BackboneSettings.ProtectBudget)
                    .Shortcut("--radio-range", "20km", BackboneSettings.RadioRange)
                    .Shortcut("--radio-cost", "N", BackboneSettings.RadioCost)
                    .Shortcut("--max-lateral", "20km", SiteSettings.MaxLateral)
                    .Shortcut("--hub-field", "FIELD", SiteSettings.HubField)
        );

    private static ChainFlags Metro =>
        new(
            MetroChain.Chain,
            "Design a city-centre network: multiplexers, two diverse routes for each street, vaults and covers.",
            "The buildings, as outlines or points.",
            "It is the exchange; repeat it for several.",
            flags =>
                flags
                    .Shortcut("--diversity", "trench|vault", MetroSettings.Diversity)
                    .Shortcut("--trench-cost", "N", TrenchSettings.Cost)
                    .Shortcut("--copper-reach", "300m", MetroSettings.CopperReach)
                    .Shortcut("--street-tube", "N", MetroSettings.StreetTube)
                    .Shortcut("--vault-tube", "N", MetroSettings.VaultTube)
                    .Shortcut("--max-covers", "N", MetroSettings.MaxCovers)
                    .Shortcut("--max-lateral", "300m", SiteSettings.MaxLateral)
                    .Shortcut("--class-field", "FIELD", MetroSettings.ClassField)
        );

    private static ChainFlags Ftth =>
        new(
            FtthChain.Chain,
            "Design fibre to the home: distribution points, splitter cabinets, trenches, cables and splices.",
            "The premises, as outlines or points.",
            "It is the exchange; repeat it for several.",
            flags =>
                flags
                    .Shortcut("--ports", "N", FtthSettings.Ports)
                    .Shortcut("--max-drop", "100m", FtthSettings.MaxDrop)
                    .Shortcut("--cabinet-capacity", "N", FtthSettings.Capacity)
                    .Shortcut("--max-distance", "1.5km", FtthSettings.MaxDistance)
                    .Shortcut("--split-ratio", "N", FtthSettings.SplitRatio)
                    .Shortcut("--maintenance-rule", "true|false|both", FtthSettings.Rule)
                    .Shortcut("--trench-cost", "N", TrenchSettings.Cost)
                    .Shortcut("--max-lateral", "300m", SiteSettings.MaxLateral)
        );

    private static ChainFlags Access =>
        new(
            AccessChain.Chain,
            "Design a multi-level access network: where fibre hands over to copper, and the routes of both.",
            "The buildings, as outlines or points.",
            "It is the exchange; repeat it for several.",
            flags =>
                flags
                    .Shortcut("--level-field", "FIELD", AccessSettings.LevelField)
                    .Shortcut("--max-lateral", "300m", SiteSettings.MaxLateral)
        );
}
