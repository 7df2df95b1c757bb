using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs;

/// <summary>A file that the user named, and how to read it.</summary>
internal sealed record InputSource(string Path, ReadOptions Options)
{
    /// <summary>Whether it is an earlier design's folder, and no GIS file.</summary>
    public bool IsDesign => Directory.Exists(Path) && !GdalSource.IsGeodatabase(Path);

    /// <summary>From a path as it was typed. A layer that it names wins over that of the options.</summary>
    public static InputSource Parse(string text, ReadOptions options)
    {
        var path = LayerPath.Parse(text);
        return new InputSource(path.File, options with { Layer = path.Layer ?? options.Layer });
    }

    /// <summary>Reads the layer, passes on what the reader noticed, and records the files that it came from.</summary>
    public SourceLayer Read(Findings findings, List<InputRecord> inputs, SearchBudget budget)
    {
        var options = Options with { Threads = budget.Threads, Cancellation = budget.Cancellation };
        var layer = GisFiles.Read(Path, options);
        inputs.AddRange(layer.Files.Select(Record));
        if (layer.Files.Count == 0 && DatabaseAddress.IsAddress(Path))
            inputs.Add(new InputRecord(Options.Role, DatabaseAddress.Parse(Path).WithoutPassword, Sha256: ""));
        return findings.PassOn(layer);
    }

    /// <summary>Likewise for a table without geometry. <paramref name="isHeader"/> tells if its columns fit.</summary>
    public SourceLayer ReadTable(Func<SourceLayer, bool> isHeader, Findings findings, List<InputRecord> inputs)
    {
        var table = GisFiles.ReadTable(Path, Options, isHeader);
        inputs.AddRange(table.Files.Select(Record));
        return findings.PassOn(table);
    }

    /// <summary>Files beside the named one are recorded under the folder as it was typed.</summary>
    private InputRecord Record(string file)
    {
        string folder = Directory.Exists(Path) ? Path : System.IO.Path.GetDirectoryName(Path) ?? "";
        string asTyped = System.IO.Path.Combine(folder, System.IO.Path.GetFileName(file));
        return new InputRecord(Options.Role, asTyped, FileHash.Sha256(file));
    }
}
