using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;
using static GeoNetDesign.Planning.Storage.Reports.TableMarkup;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>The parts of the report that show without scripts: all but the map and the problems.</summary>
internal static class ReportTables
{
    // Keeps a design that costs nothing from dividing by zero.
    private const double LeastCost = 0.01;

    public static Html Figures(Design design)
    {
        double total = design.TotalCost;
        int served = design.Network.CountSites(served: true);
        int unserved = design.Network.CountSites(served: false);
        var trenches = design.Network.Trenches.Where(trench => trench.Construction != Construction.Leased);

        string perSite = Design.PerEach(total, served) is { } each ? $"{each:N0}" : "–";
        List<Html> figures = [Figure("Total cost", $"{total:N0}"), Figure("Cost per site served", perSite)];
        if (design.Homes is { } homes)
        {
            figures.Add(Figure("Homes passed", $"{homes:N0}"));
            figures.Add(Figure("Cost per home passed", $"{Design.PerEach(total, homes):N0}"));
        }
        figures.Add(Figure("Sites served", $"{served:N0}"));
        figures.Add(Figure("Not served", $"{unserved:N0}", isAlarm: unserved > 0));
        figures.Add(Figure("Trench", Units.FormatLength(trenches.Sum(trench => trench.Metres))));
        figures.AddRange(design.Highlights.Select(highlight => Figure(highlight.Label, highlight.Value)));
        return Html.Lines(figures);
    }

    public static Html Caveats(Design design) =>
        Html.Lines(design.Caveats.Select(caveat => Html.Format($"<li>{caveat}</li>")));

    /// <summary>A bar for each category of the bill, the dearest first.</summary>
    public static Html Chart(Design design)
    {
        var costs = design
            .Bill.GroupBy(item => item.Category)
            .ToDictionary(items => items.Key, items => items.Sum(item => item.Cost));
        double total = Math.Max(design.TotalCost, LeastCost);
        double largest = costs.Values.Append(LeastCost).Max();

        List<Html> rows = [];
        foreach (var (category, cost) in costs.OrderByDescending(entry => entry.Value))
        {
            var bar = Html.Format($"<td class=\"bar\"><div style=\"width:{100 * cost / largest:0.#}%\"></div></td>");
            rows.Add(TableRow(Heading(category), bar, Number($"{cost:N0}"), Number($"{cost / total:0.0%}")));
        }
        return Html.Lines(rows);
    }

    public static Html Stages(Design design) => Html.Lines(design.StagesAndTotal.Select(StageRow));

    public static Html Bill(Design design)
    {
        int served = design.Network.CountSites(served: true);
        Html CostCells(double cost) => Html.Concat(Number($"{cost:N0}"), Number($"{Design.PerEach(cost, served):N0}"));

        List<Html> rows = [];
        foreach (var item in design.Bill)
        {
            var unit = Html.Format($"<td>{item.Unit.Symbol()}</td>");
            var price = Number($"{item.UnitPrice:#,0.00##}");
            rows.Add(TableRow(Heading(item.Label), Number($"{item.Quantity:N0}"), unit, price, CostCells(item.Cost)));
        }
        rows.Add(Html.Format($"<tr class=\"total\"><th colspan=\"4\">Total</th>{CostCells(design.TotalCost)}</tr>"));
        return Html.Lines(rows);
    }

    public static Html Warnings(Design design) =>
        Html.Lines(design.Warnings.Select(warning => Html.Format($"<li>{warning}</li>")));

    /// <summary>The files and settings that the design was made from.</summary>
    public static Html Basis(Design design)
    {
        var files = design
            .Inputs.DistinctBy(input => input.Role)
            .Select(input => $"{input.Role}: {Path.GetFileName(input.Path)}");
        string LineOf(Setting setting) =>
            $"{setting.Key} = {SettingsFile.Format(design.Settings.WrittenValue(setting))}";
        string settings = string.Join('\n', design.Settings.Declared.Select(LineOf));
        return Html.Concat(
            Html.Format($"<p>Made by GeoNetDesign {Summary.ProductVersion} from {Spelling.List(files)}.</p>"),
            Html.Format($"<details><summary>Settings in force</summary><pre>{settings}</pre></details>")
        );
    }

    private static Html Figure(string label, string value, bool isAlarm = false)
    {
        string cssClass = isAlarm ? "alarm" : "";
        return Html.Format($"<div class=\"{cssClass}\"><dt>{label}</dt><dd>{value}</dd></div>");
    }

    private static Html StageRow(StageResult result)
    {
        var heading = Html.Format($"<th>{result.Stage.Name}<small>{result.Stage.Decides}</small></th>");
        string bound = result.LowerBound is null ? "none" : $"{result.LowerBound:N0}";
        return TableRow(heading, Number($"{result.Cost:N0}"), Number(bound), Number(GapInWords(result)));
    }

    private static string GapInWords(StageResult result)
    {
        if (result.IsOptimal)
            return "optimal";
        return result.Gap is { } gap ? $"at most {StageResult.RoundedUp(gap):0.00%}" : "not known";
    }
}
