using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>The content of <c>summary.json</c>. Its members are written in the order in which they are added.</summary>
internal static class Summary
{
    /// <summary>The version of the design folder's layout.</summary>
    public const int Format = 1;

    public static string ProductVersion => typeof(Summary).Assembly.GetName().Version!.ToString(3);

    /// <param name="drawn">A design that has just been made.</param>
    /// <param name="flags">The flags that would make it again. See <see cref="RecordedRun"/>.</param>
    public static JsonObject Write(DrawnDesign drawn, JsonArray flags)
    {
        var design = drawn.Design;
        var summary = WriteFigures(design);
        summary["illustrative_prices"] = Json.From(design.IllustrativePrices);
        summary["stages"] = Json.From(design.Stages.Select(WriteStage));
        summary["settings"] = WriteSettings(design.Settings);
        summary["run"] = WriteRun(design.Run!, flags);
        summary["inputs"] = Json.From(design.Inputs.Select(WriteInput));
        summary["layers"] = LayerTree(drawn.Layers);
        summary["notes"] = Json.From(design.Notes);
        summary["warnings"] = Json.From(design.Warnings);
        return summary;
    }

    /// <summary>What a summary starts with: the costs and counts of a design.</summary>
    public static JsonObject WriteFigures(Design design)
    {
        var summary = Totals(design);
        AddChainFigures(summary, design);
        if (DemandTally.Count(design.Network) is { } demand)
            summary["demand"] = WriteDemand(demand);
        return summary;
    }

    /// <summary>The sum of each priced layer.</summary>
    public static JsonObject Costs(Network network) =>
        Json.Object(network.PricedKinds, kind => kind.Name, kind => network.CostOf(kind));

    /// <summary>The list of a result's layers, from which the plugin loads it.</summary>
    public static JsonArray LayerTree(IEnumerable<Layer> layers) => [.. layers.Select(WriteLayer)];

    private static JsonObject Totals(Design design)
    {
        int served = design.Network.CountSites(served: true);
        int unserved = design.Network.CountSites(served: false);
        return new JsonObject
        {
            ["format"] = Format,
            ["version"] = ProductVersion,
            ["chain"] = design.Chain,
            ["total_cost"] = design.TotalCost,
            ["costs"] = Costs(design.Network),
            ["cost_per_site_served"] = Design.PerEach(design.TotalCost, served),
            ["sites"] = new JsonObject { ["served"] = served, ["unserved"] = unserved },
        };
    }

    private static void AddChainFigures(JsonObject summary, Design design)
    {
        if (design.Homes is { } homes)
        {
            summary["homes_passed"] = homes;
            summary["cost_per_home_passed"] = Design.PerEach(design.TotalCost, homes);
        }
        if (design.Network.CostToConnect() is { } toConnect)
        {
            summary["cost_to_pass"] = Units.RoundToCents(design.TotalCost - toConnect);
            summary["cost_to_connect"] = toConnect;
        }
        if (design.Business is { } business)
            summary["business"] = BusinessSummary.Write(business, BusinessTerms.From(design.Settings));
        foreach (var figure in design.Figures)
            summary[figure.Name] = WriteFigure(figure);
        if (design.Total is { } total)
            summary["whole"] = WriteStage(total);
    }

    private static JsonObject WriteDemand(DemandTally demand) =>
        new()
        {
            ["unit"] = demand.Unit,
            ["total"] = demand.Total,
            ["estimated_share"] = Math.Round(demand.EstimatedShare, 4),
            ["by_source"] = Json.Object(demand.BySource, part => part.Key.Word(), part => part.Value),
            ["of_businesses"] = demand.OfBusinesses,
        };

    private static JsonNode? WriteFigure(Figure figure)
    {
        if (figure.Members.Count > 0)
            return Json.Object(figure.Members, member => member.Name, WriteFigure);
        return figure.Value;
    }

    private static JsonObject WriteStage(StageResult result) =>
        new()
        {
            ["name"] = result.Stage.Name,
            ["method"] = result.Method,
            ["cost"] = result.Cost,
            ["lower_bound"] = result.LowerBound,
            ["gap"] = result.Gap,
            ["status"] = result.IsOptimal ? "optimal" : "feasible",
            ["seconds"] = Math.Round(result.Time.TotalSeconds, 3),
        };

    /// <summary>In sections, as in a settings file.</summary>
    private static JsonObject WriteSettings(SettingValues settings)
    {
        JsonObject sections = [];
        foreach (var setting in settings.Declared)
        {
            sections[setting.Section] ??= new JsonObject();
            sections[setting.Section]![setting.Name] = Json.From(settings.WrittenValue(setting));
        }
        return sections;
    }

    private static JsonObject WriteRun(RunChoices run, JsonArray flags) =>
        new()
        {
            ["method"] = run.Method,
            ["seed"] = run.Seed,
            ["time_limit_s"] = run.TimeLimit?.TotalSeconds,
            ["hubs"] = Json.From(run.HubIds),
            ["flags"] = flags,
        };

    private static JsonObject WriteInput(InputRecord input) =>
        new()
        {
            ["role"] = input.Role,
            ["file"] = input.Path,
            ["sha256"] = input.Sha256,
        };

    private static JsonNode WriteLayer(Layer layer) =>
        new JsonObject
        {
            ["name"] = layer.Schema.Name,
            ["title"] = layer.Schema.Title,
            ["group"] = layer.Schema.Group,
            ["features"] = layer.Rows.Count,
            ["listed"] = layer.IsWorthShowing,
            ["visible"] = layer.Schema.IsShown,
        };
}
