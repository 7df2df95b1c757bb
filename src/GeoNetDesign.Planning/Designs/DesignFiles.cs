using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Reports;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Designs;

/// <summary>Which files a design is written as.</summary>
internal static class DesignFiles
{
    private const string Stem = "design";
    private const string Workbook = "bom.xlsx";
    private const string Report = "report.html";

    public static OutputFolder Claim(string path, IEnumerable<LayerSchema> layers, IEnumerable<string> inputs, params string[] more) =>
        OutputFolder.Claim(path, "summary.json", [.. MapFiles.Names(Stem, layers.Append(Bill.Schema)), Workbook, Report, .. more], inputs);

    public static void Write(Design design, OutputFolder folder, Findings findings, Effort effort, params OutputFile[] more) => folder.Replace(
        [
            MapFiles.Text(Report, () => ReportPage.Of(design)),
            .. MapFiles.Of(Stem, design.Title, design.Map),
            OutputFile.Streamed(Workbook, stream => WorkbookWriter.Write(Bill.Table(design, withTotal: true), stream)),
            .. more,
        ],
        Summary.Of(design),
        findings,
        effort);
}
