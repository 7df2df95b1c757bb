using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Cli;

/// <summary>A design at a glance.</summary>
internal static class CostTable
{
    public static void PrintCosts(Design design, Terminal terminal)
    {
        double total = design.TotalCost;
        var items = design
            .Costs.Where(item => item.Layer.Rows.Count > 0)
            .OrderByDescending(item => item.Cost)
            .Select(item =>
                new[]
                {
                    item.Layer.Schema.Title,
                    Quantity(item.Layer),
                    $"{item.Cost:N0}",
                    total > 0 ? $"{item.Cost / total:0%}" : "",
                }
            );
        terminal.Table(
            [
                ["Item", "Quantity", "Cost", "Share"],
                .. items,
                ["Total", "", $"{total:N0}", ""],
            ],
            1,
            2,
            3
        );
    }

    public static void Print(Design design, string folder, Terminal terminal)
    {
        PrintCosts(design, terminal);
        int served = design.CountSites(served: true),
            unserved = design.CountSites(served: false);
        int hubs = design[CommonLayers.Sites].Rows.Count - served - unserved;
        terminal.Output.WriteLine();
        terminal.Output.WriteLine(
            $"{Spelling.Count(served, "site")} served, {unserved:N0} not served, {Spelling.Count(hubs, "hub")}."
        );
        if (design.Homes is { } homes)
            terminal.Output.WriteLine(
                $"{Spelling.Count(homes, "home")} passed, at {Design.PerEach(design.TotalCost, homes):N0} each."
            );
        foreach (var (label, value) in design.Highlights)
            terminal.Output.WriteLine($"{label}: {value}.");
        foreach (var stage in design.Bounded)
            terminal.Output.WriteLine(
                $"{(stage == design.Whole ? "The" : "Stage")} {stage.Name} ({stage.Method}, {stage.Seconds:0.0} s): {stage.Cost:N0}, {Proof(stage.Cost, stage.LowerBound)}."
            );
        terminal.Output.WriteLine(
            Terminal.Printable($"Written to {folder}. Open design.qgs in QGIS, or report.html in a browser.")
        );
    }

    public static string Proof(double cost, double? bound) =>
        bound is null ? "feasible, with no bound on the optimum"
        : bound >= cost ? "optimal"
        : $"at most {StageResult.RoundedUp(1 - bound.Value / cost):0.00%} of it could be saved";

    private static string Quantity(Layer layer) =>
        layer.Has("length_m") ? Units.Show(layer.Rows.Sum(row => row.Number("length_m"))) : $"{layer.Rows.Count:N0}";
}
