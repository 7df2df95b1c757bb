using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>A design as one page that needs no network and no GIS. It fills the slots of <c>report.html</c>.</summary>
internal static partial class ReportPage
{
    // In the order in which they run.
    private static readonly string[] Scripts = ["model.js", "drawing.js", "map.js", "tracing.js", "panel.js"];

    public static string Write(DrawnDesign drawn)
    {
        var design = drawn.Design;
        string script = string.Concat(Scripts.Select(ReadResource));
        var parts = new Dictionary<string, string>
        {
            ["title"] = Html.Format($"{design.Title}").ToString(),
            ["style"] = ReadResource("report.css"),
            ["script"] = script,
            ["hash"] = HashForSecurityPolicy(script),
            ["data"] = ReportData.Write(drawn),
            ["figures"] = ReportTables.Figures(design).ToString(),
            ["caveats"] = ReportTables.Caveats(design).ToString(),
            ["chart"] = ReportTables.Chart(design).ToString(),
            ["stages"] = ReportTables.Stages(design).ToString(),
            ["business"] = BusinessReport.Write(design).ToString(),
            ["bill"] = ReportTables.Bill(design).ToString(),
            ["warnings"] = ReportTables.Warnings(design).ToString(),
            ["basis"] = ReportTables.Basis(design).ToString(),
        };

        // One pass, so that a name which looks like a slot is never filled in turn.
        return Slot().Replace(ReadResource("report.html"), slot => parts[slot.Groups[1].Value]);
    }

    /// <summary>The page runs no script but the one with this hash.</summary>
    private static string HashForSecurityPolicy(string script) =>
        Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));

    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"\{\{([a-z]+)\}\}")]
    private static partial Regex Slot();
}
