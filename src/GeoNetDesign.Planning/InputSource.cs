using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Folders;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning;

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
    public SourceLayer Read(Findings findings, List<Input> inputs, SearchBudget effort) =>
        Recorded(
            GisFiles.Read(Path, Options with { Threads = effort.Threads, Cancellation = effort.Cancellation }),
            findings,
            inputs
        );

    public SourceLayer ReadTable(Func<SourceLayer, bool> isHeader, Findings findings, List<Input> inputs) =>
        Recorded(GisFiles.ReadTable(Path, Options, isHeader), findings, inputs);

    private SourceLayer Recorded(SourceLayer layer, Findings findings, List<Input> inputs)
    {
        // Files beside the named one are recorded under the path as it was typed.
        string folder = System.IO.Path.GetDirectoryName(Path) ?? "";
        inputs.AddRange(
            layer.Files.Select(file => new Input(
                Options.Role,
                System.IO.Path.Combine(folder, System.IO.Path.GetFileName(file)),
                OutputFolder.HashOf(file)
            ))
        );
        return findings.From(layer);
    }
}
