using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs;

/// <summary>A file that the user named, and how to read it.</summary>
internal sealed record InputSource(string Path, ReadOptions Options)
{
    /// <summary>How QGIS names a layer of a file.</summary>
    public const string LayerMark = "|layername=";

    public static (string Path, string? Layer) PathAndLayer(string text) =>
        !System.IO.Path.Exists(text) && text.Split(LayerMark, 2) is [var path, var layer]
            ? (path, layer)
            : (text, null);

    public static InputSource Of(string text, ReadOptions options) =>
        new(PathAndLayer(text).Path, options with { Layer = PathAndLayer(text).Layer ?? options.Layer });

    /// <summary>Reads the layer, passes on what the reader noticed, and records the files that it came from.</summary>
    public SourceLayer Read(Findings findings, List<InputRecord> inputs, SearchBudget effort) =>
        Recorded(
            GisFiles.Read(Path, Options with { Threads = effort.Threads, Cancellation = effort.Cancellation }),
            findings,
            inputs
        );

    public SourceLayer ReadTable(Func<SourceLayer, bool> isHeader, Findings findings, List<InputRecord> inputs) =>
        Recorded(GisFiles.ReadTable(Path, Options, isHeader), findings, inputs);

    private SourceLayer Recorded(SourceLayer layer, Findings findings, List<InputRecord> inputs)
    {
        // Files beside the named one are recorded under the path as it was typed.
        string folder = System.IO.Path.GetDirectoryName(Path) ?? "";
        inputs.AddRange(
            layer.Files.Select(file => new InputRecord(
                Options.Role,
                System.IO.Path.Combine(folder, System.IO.Path.GetFileName(file)),
                OutputFolder.HashOf(file)
            ))
        );
        return findings.From(layer);
    }
}
