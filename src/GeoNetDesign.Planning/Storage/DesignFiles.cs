using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage.Reports;
using GeoNetDesign.Planning.Storage.Workbooks;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>Which files a design is written as. It is claimed before the work, and written after it.</summary>
internal sealed class DesignFiles
{
    public const string SummaryName = "summary.json";
    public const string PackageName = $"{Stem}.gpkg";
    public const string ProjectName = $"{Stem}.qgs";

    private const string Stem = "design";
    private const string WorkbookName = "bom.xlsx";
    private const string ReportName = "report.html";

    private readonly string path;
    private readonly OutputFolder folder;
    private readonly RecordedRun run;

    /// <summary>Claims a folder. See <see cref="OutputFolder.Claim"/>.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="chain">Whose layers go there.</param>
    /// <param name="run">What the design is made from, none of which may be replaced.</param>
    public DesignFiles(string path, Chain chain, RecordedRun run)
    {
        var layers = chain.Layers(chain.Description.Defaults);
        var schemas = layers.Schemas.Concat(layers.BillSchemas).Concat(layers.OwnTables);
        List<string> names = [.. MapFiles.Names(Stem, schemas), WorkbookName, ReportName];
        if (run.PacksInputs)
            names.Add(RecordedRun.PackName);

        // The summary of an earlier phase stands for its whole folder.
        var inputs = run.Paths.Select(input => Directory.Exists(input) ? Path.Combine(input, SummaryName) : input);
        this.path = path;
        this.run = run;
        folder = OutputFolder.Claim(path, SummaryName, names, inputs);
    }

    /// <summary>Gives the summary as it was written.</summary>
    public JsonObject Write(DrawnDesign drawn, Findings findings, SearchBudget budget)
    {
        budget.Report(RunActivity.Writing, 0);
        var design = drawn.Design;
        Layer[] bills = [BillLayer.Write(design, withTotal: true), .. BillLayer.WriteBySection(design)];
        Worksheet[] sheets = [.. bills.Select(Worksheet.From), .. BusinessSheets.Write(design)];
        List<OutputFile> files =
        [
            OutputFile.Text(ReportName, () => ReportPage.Write(drawn)),
            .. MapFiles.List(Stem, design.Title, drawn.Layers),
            OutputFile.Streamed(WorkbookName, stream => WorkbookWriter.Write(sheets, stream)),
        ];
        if (run.PacksInputs)
            files.Add(run.Pack(design.Inputs));

        var summary = Summary.Write(drawn, run.WriteFlags(path));
        folder.Replace(files, summary, findings, budget);
        return summary;
    }
}
