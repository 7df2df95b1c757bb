using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage.Reports;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>Which files a design is written as.</summary>
internal sealed class DesignFiles(string path, OutputFolder folder, IReadOnlyList<RecordedFlag> flags, bool packs)
{
    public const string Index = "summary.json",
        Package = "design.gpkg";

    private const string Stem = "design";
    private const string Workbook = "bom.xlsx";
    private const string Report = "report.html";

    /// <param name="path">The folder.</param>
    /// <param name="chain">Whose layers go there.</param>
    /// <param name="flags">What the design is made from, none of which may be replaced.</param>
    /// <param name="packs">Whether copies of the inputs go there too.</param>
    public static DesignFiles Claim(string path, Chain chain, IReadOnlyList<RecordedFlag> flags, bool packs)
    {
        var inputs = flags
            .Where(flag => flag.IsPath)
            .Select(flag => InputSource.PathAndLayer(flag.Value).Path)
            .Select(input => DesignReader.IsDesign(input) ? Path.Combine(input, Index) : input);
        string[] names =
        [
            .. MapFiles.Names(Stem, chain.Layers.Append(Bill.Schema)),
            Workbook,
            Report,
            .. packs ? [RecordedRun.Pack] : (string[])[],
        ];
        return new(path, OutputFolder.Claim(path, Index, names, inputs), flags, packs);
    }

    /// <summary>Gives the summary as it was written.</summary>
    public JsonObject Write(Design design, Findings findings, SearchBudget effort)
    {
        effort.Report("Writing", 0);
        var summary = Summary.Of(
            design with
            {
                Run = [.. design.Run, ("flags", RecordedRun.Record(flags, path, packs))],
            }
        );
        OutputFile[] files =
        [
            MapFiles.Text(Report, () => ReportPage.Of(design)),
            .. MapFiles.Of(Stem, design.Title, design.Map),
            OutputFile.Streamed(Workbook, stream => WorkbookWriter.Write(Bill.Table(design, withTotal: true), stream)),
        ];
        folder.Replace(packs ? [.. files, RecordedRun.Packed(flags, design.Inputs)] : files, summary, findings, effort);
        return summary;
    }
}
