using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Chains.Access;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Chains.Ftth;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Metro;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning;

public class VerifierTests : Scratch
{
    [Theory]
    [InlineData("trenches", "length_m", 5.0, "geodesic")]
    [InlineData("trenches", "cost", 5.0, "that of its parts")]
    [InlineData("trenches", "id", "T2", "unique")]
    [InlineData("trenches", "to_node", "N1", "one place")]
    [InlineData("spans", "trenches", "T99", "through its trenches")]
    [InlineData("spans", "fibres_used", 0L, "its load needs")]
    [InlineData("cables", "fibres_used", 0L, "lies in a cable")]
    [InlineData("cables", "fibres_used", 13L, "holds its fibres")]
    [InlineData("cables", "cost", 1.0, "that of its parts")]
    [InlineData("shelters", "equipment", "DWDM to DWDM", "that of its parts")]
    [InlineData("cables", "fibres", 13L, "in the catalogue")]
    [InlineData("shelters", "node", "N99", "shelter")]
    [InlineData("closures", "cost", 1.0, "that of its parts")]
    [InlineData("closures", "node", "N99", "shelter or a closure")]
    [InlineData("connections", "spans", "", "join its sites")]
    [InlineData("connections", "technologies", "GE,DWDM,GE", "equipment for it")]
    [InlineData("connections", "delay", 0.0, "equipment passed")]
    [InlineData("connections", "gbps", 30.0, "its load needs")]
    [InlineData("connections", "gbps", 0.5, "its site's traffic")]
    [InlineData("sites", "served", false, "says why")]
    [InlineData("sites", "hub_id", "S9", "the hub that it names")]
    public void Check_OneValueChanged_NamesTheRule(string layer, string field, object value, string rule)
    {
        Assert.Contains(Violations(Changed(Designed(), layer, field, value)), violation =>
            violation.Rule.Contains(rule)
        );
    }

    [Theory]
    [InlineData("route.reach", "60km", "reach")]
    [InlineData("equip.max_delay", 1.0, "within the limit")]
    public void Check_TighterSetting_NamesTheRule(string key, object value, string rule)
    {
        var design = Designed();
        Assert.Contains(Violations(design with { Settings = design.Settings.With(key, value, key) }), violation =>
            violation.Rule.Contains(rule)
        );
    }

    [Theory]
    [InlineData("sites", "multiplexer", "M99", "in its street")]
    [InlineData("sites", "speed", "high", "holds its own")]
    [InlineData("copper", "lines", 9L, "has copper to it")]
    [InlineData("copper", "length_m", 400.0, "within its reach")]
    [InlineData("copper", "cost", 1.0, "that of its parts")]
    [InlineData("multiplexers", "lines", 2L, "hold their lines")]
    [InlineData("multiplexers", "cost", 2.0, "that of its parts")]
    [InlineData("streets", "fibres", 200L, "sends a pair")]
    [InlineData("streets", "cost", 2.0, "that of its parts")]
    [InlineData("streets", "unprotected_m", 2.0, "declared and drawn")]
    [InlineData("unprotected", "trenches", "", "declared and drawn")]
    [InlineData("routes", "street", "ST99", "two routes")]
    [InlineData("routes", "to_node", "N99", "to an exchange")]
    [InlineData("routes", "fibres", 0L, "its street's fibres")]
    [InlineData("routes", "fibres", 9999L, "lies in a cover")]
    [InlineData("cables", "into", "C1", "into the next one")]
    [InlineData("cables", "new_fibres", 9999L, "all that enters")]
    [InlineData("covers", "into", "CV1", "goes on whole")]
    [InlineData("covers", "fibres", 24L, "full capacity")]
    [InlineData("covers", "cost", 1.0, "that of its parts")]
    [InlineData("vaults", "node", "N99", "at one vault")]
    [InlineData("vaults", "cost", 1.0, "that of its parts")]
    [InlineData("welds", "fibres", 1L, "lists its welds")]
    public void CheckMetro_OneValueChanged_NamesTheRule(string layer, string field, object value, string rule)
    {
        string[] streets =
        [
            Towns.Street(0, 0, 900, 0, 900, 200, 0, 200, 0, 0),
            Towns.Street(900, 100, 1100, 100, 1200, 0),
            Towns.Street(1100, 100, 1200, 200),
            Towns.Street(900, 100, 700, 100, 600, 60),
            Towns.Street(700, 100, 600, 140),
        ];
        string[] houses =
        [
            Towns.House("Low", 1190, 0),
            Towns.House("A", 1200, -10, "\"lines\":60"),
            Towns.House("B", 1200, 210, "\"lines\":9000"),
            Towns.House("Hub", 0, 100),
            Towns.House("C", 600, 55),
            Towns.House("D", 600, 145),
        ];
        var design = Run(
            new MetroChain(),
            Job(streets, houses, MetroSettings.Defaults.With("cover.max_covers", 1.0, ""))
        );
        Assert.Contains(Violations(Changed(design, layer, field, value)), violation => violation.Rule.Contains(rule));
    }

    [Theory]
    [InlineData("sites", "homes", 99L, "a fibre for each home")]
    [InlineData("sites", "loss_db", 1.0, "worst loss")]
    [InlineData("sites", "over_budget", true, "worst loss")]
    [InlineData("drops", "length_m", 101.0, "too long")]
    [InlineData("drops", "cost", 1.0, "that of its parts")]
    [InlineData("drops", "point", "DP99", "a drop from its point")]
    [InlineData("distribution_points", "cost", 1.0, "that of its parts")]
    [InlineData("cabinets", "capacity", 1L, "holds its homes")]
    [InlineData("cabinets", "splitters", 99L, "that of its parts")]
    [InlineData("cables", "modules_used", 99L, "holds its modules")]
    [InlineData("cables", "from_node", "N99", "from an exchange")]
    [InlineData("closures", "welds", 99L, "lists its welds")]
    [InlineData("splices", "from_module", 99L, "two free modules")]
    [InlineData("splitters", "fibre", 2L, "from an exchange")]
    [InlineData("homes", "port", 2L, "from a splitter's port")]
    [InlineData("homes", "fibre", 2L, "from a splitter's port")]
    [InlineData("homes", "cabinet_module", 99L, "from a splitter's port")]
    [InlineData("homes", "site", "S99", "in served premises")]
    [InlineData("homes", "loss_db", 1.0, "states its loss")]
    [InlineData("cabinets", "homes", 1L, "the homes of its points")]
    [InlineData("cabinets", "modules", 0L, "hold the fibres that it uses")]
    [InlineData("distribution_points", "cabinet", "CB9", "belongs to a cabinet")]
    [InlineData("distribution_points", "modules", 9L, "bring its modules")]
    public void CheckFtth_OneValueChanged_NamesTheRule(string layer, string field, object value, string rule) =>
        Assert.Contains(Violations(Changed(Passed(), layer, field, value)), violation => violation.Rule.Contains(rule));

    [Theory]
    [InlineData("cables.maintenance_rule", true, "born in one place")]
    [InlineData("cabinets.max_distance", "100m", "too far from its cabinet")]
    [InlineData("drops.ports", 2.0, "a port for each home")]
    public void CheckFtth_TighterSetting_NamesTheRule(string key, object value, string rule)
    {
        var (streets, houses) = Towns.Random(new(4), 6, 120, () => "\"homes\":9");
        var design = Run(
            new FtthChain(),
            Job(
                streets,
                [.. houses, Towns.House("Hub", 0, 0)],
                FtthSettings.Defaults.With("cables.maintenance_rule", false, "")
            )
        );
        Assert.Contains(Violations(design with { Settings = design.Settings.With(key, value, key) }), violation =>
            violation.Rule.Contains(rule)
        );
    }

    [Theory]
    [InlineData("sites", "lines", 99L, "brings to a node")]
    [InlineData("sites", "level", "fibre", "brings to a node")]
    [InlineData("cables", "level", "radio", "one of the settings")]
    [InlineData("cables", "flow", 99L, "brings to a node")]
    [InlineData("cables", "cost", 1.0, "that of its parts")]
    [InlineData("concentrators", "load", 99L, "brings to a node")]
    [InlineData("concentrators", "cost", 1.0, "that of its parts")]
    public void CheckAccess_OneValueChanged_NamesTheRule(string layer, string field, object value, string rule)
    {
        var design = Run(
            new AccessChain(),
            Job(
                [Towns.Street(0, 0, 300, 0)],
                [Towns.House("A", 200, 10), Towns.House("Hub", 0, 0)],
                AccessSettings.Defaults
            )
        );
        Assert.Contains(Violations(Changed(design, layer, field, value)), violation => violation.Rule.Contains(rule));
    }

    private static Design Run(Chain chain, DesignJob job) =>
        DesignRunner.Run(chain, job, new Findings(), new SearchBudget()).Design;

    private static IReadOnlyList<Violation> Violations(Design design) =>
        Verifier.Verify(design, ChainCatalogue.Named(design.Chain));

    /// <summary>The design as it is read back once a field of a layer's first row has been edited.</summary>
    private static Design Changed(Design design, string layerName, string field, object value)
    {
        var mapping = ChainCatalogue.Named(design.Chain).Layers(design.Settings);
        var layers = mapping.Write(design.Network);
        layers.Single(layer => layer.Schema.Name == layerName).Rows[0].Set(field, value);
        return design with { Network = mapping.Read(layers, unknownWords: []) };
    }

    private DesignJob Job(string[] roads, string[] sites, SettingValues settings) =>
        new(
            [new(Collection("roads.geojson", roads), new("roads", GeometryKind.Lines))],
            [new(Collection("towns.geojson", sites), new("sites", GeometryKind.Places))],
            settings
        )
        {
            Hubs = ["Hub"],
        };

    private Design Passed()
    {
        string[] houses =
        [
            .. Enumerable.Range(0, 20).Select(i => Towns.House($"H{i}", 1000 + 60 * i, 10, "\"homes\":8")),
            Towns.House("Hub", 0, 0),
        ];
        return Run(new FtthChain(), Job([Towns.Street(0, 0, 3000, 0)], houses, FtthSettings.Defaults));
    }

    private Design Designed() =>
        Run(
            new BackboneChain(),
            Job(
                [Road(0, 0, 200, 0)],
                [Town("Hub", 0, 0), Town("Far", 200, 0), Town("Near", 20, 1)],
                BackboneSettings.Defaults
            )
        );
}
