using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>A design as one page that needs no network and no GIS. All but the map and the problems shows without scripts too.</summary>
internal static partial class ReportPage
{
    public static string Of(Design design)
    {
        string script = string.Concat(
            ((string[])["model.js", "drawing.js", "map.js", "tracing.js", "panel.js"]).Select(Resource)
        );
        var parts = new Dictionary<string, string>
        {
            ["title"] = Html.Of($"{design.Title}").ToString(),
            ["style"] = Resource("report.css"),
            ["script"] = script,
            ["hash"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            ["data"] = ReportData.Of(design),
            ["figures"] = Figures(design).ToString(),
            ["chart"] = Chart(design).ToString(),
            ["stages"] = Stages(design).ToString(),
            ["bill"] = BillRows(design, design.TotalCost, design.CountSites(served: true)).ToString(),
            ["warnings"] = Html.Join(design.Warnings.Select(warning => Html.Of($"<li>{warning}</li>"))).ToString(),
            ["basis"] = Basis(design).ToString(),
        };

        // One pass, so that a name which looks like a slot is never filled in turn.
        return Slot().Replace(Resource("report.html"), slot => parts[slot.Groups[1].Value]);
    }

    private static Html Figures(Design design)
    {
        var (total, served, unserved) = (
            design.TotalCost,
            design.CountSites(served: true),
            design.CountSites(served: false)
        );
        Html Figure(string label, string value, bool alarm = false) =>
            Html.Of($"<div class=\"{(alarm ? "alarm" : "")}\"><dt>{label}</dt><dd>{value}</dd></div>");
        return Html.Join([
            Figure("Total cost", $"{total:N0}"),
            Figure("Cost per site served", Design.PerEach(total, served) is { } each ? $"{each:N0}" : "–"),
            .. design.Homes is { } homes
                ?
                [
                    Figure("Homes passed", $"{homes:N0}"),
                    Figure("Cost per home passed", $"{Design.PerEach(total, homes):N0}"),
                ]
                : Array.Empty<Html>(),
            Figure("Sites served", $"{served:N0}"),
            Figure("Not served", $"{unserved:N0}", unserved > 0),
            Figure(
                "Trench",
                Units.Show(
                    design[CommonLayers.Trenches]
                        .Rows.Where(trench => trench.Text("kind") != "leased")
                        .Sum(trench => trench.Number("length_m"))
                )
            ),
            .. design.Highlights.Select(each => Figure(each.Label, each.Value)),
        ]);
    }

    private static Html Chart(Design design)
    {
        var categories = design
            .Bill.GroupBy(item => item.Category, item => item.Cost)
            .Select(costs => (Name: costs.Key, Cost: costs.Sum()))
            .OrderByDescending(c => c.Cost)
            .ToList();
        double total = Math.Max(design.TotalCost, 0.01),
            largest = categories.Select(category => category.Cost).Append(0.01).Max();
        return Html.Join(
            categories.Select(c =>
                Html.Of(
                    $"<tr><th>{c.Name}</th><td class=\"bar\"><div style=\"width:{100 * c.Cost / largest:0.#}%\"></div></td><td class=\"n\">{c.Cost:N0}</td><td class=\"n\">{c.Cost / total:0.0%}</td></tr>"
                )
            )
        );
    }

    private static Html Stages(Design design) =>
        Html.Join(
            design.Bounded.Select(stage =>
                Html.Of(
                    $"<tr><th>{stage.Name}<small>{stage.Decides}</small></th><td class=\"n\">{stage.Cost:N0}</td><td class=\"n\">{(stage.LowerBound is { } bound ? $"{bound:N0}" : "none")}</td><td class=\"n\">{GapOf(stage)}</td></tr>"
                )
            )
        );

    private static string GapOf(StageResult stage) =>
        stage.Status == "optimal" ? "optimal"
        : stage.Gap is { } gap ? $"at most {StageResult.RoundedUp(gap):0.00%}"
        : "not known";

    private static Html BillRows(Design design, double total, int served) =>
        Html.Join([
            .. design.Bill.Select(item =>
                Html.Of(
                    $"<tr><th>{item.Item}</th><td class=\"n\">{item.Quantity:N0}</td><td>{item.Unit}</td><td class=\"n\">{item.UnitPrice:#,0.00##}</td><td class=\"n\">{item.Cost:N0}</td><td class=\"n\">{Design.PerEach(item.Cost, served):N0}</td></tr>"
                )
            ),
            Html.Of(
                $"<tr class=\"total\"><th colspan=\"4\">Total</th><td class=\"n\">{total:N0}</td><td class=\"n\">{Design.PerEach(total, served):N0}</td></tr>"
            ),
        ]);

    private static Html Basis(Design design)
    {
        var files = design
            .Inputs.DistinctBy(input => input.Role)
            .Select(input => $"{input.Role}: {Path.GetFileName(input.Path)}");
        var settings = design.Settings.Declared.Select(setting =>
            $"{setting.Key} = {SettingsFile.Format(design.Settings.Written(setting))}"
        );
        return Html.Of(
            $"<p>Made by GeoNetDesign {Summary.ProductVersion} from {Spelling.List(files)}.</p><details><summary>Settings in force</summary><pre>{string.Join('\n', settings)}</pre></details>"
        );
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"\{\{([a-z]+)\}\}")]
    private static partial Regex Slot();
}
