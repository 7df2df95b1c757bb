using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Gis.Writing.Qgis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Layers in every form that a GIS wants: a file and a style for each, and a GeoPackage and a QGIS project of them all.
/// An instance describes a result that is nothing but layers, such as a comparison.
/// </summary>
/// <param name="stem">The name of its GeoPackage, its project and its JSON index.</param>
/// <param name="title">The project's title.</param>
/// <param name="schemas">Its layers, the topmost first.</param>
internal sealed class MapFiles(string stem, string title, IReadOnlyList<LayerSchema> schemas)
{
    public IReadOnlyList<LayerSchema> Schemas => schemas;

    /// <summary>The names of the files that <see cref="List"/> gives for such layers.</summary>
    public static IEnumerable<string> Names(string stem, IEnumerable<LayerSchema> schemas)
    {
        Layer[] empty = [.. schemas.Select(schema => new Layer(schema))];
        return List(stem, title: "", empty).Select(file => file.Name);
    }

    /// <summary>The name of the file that holds one layer alone.</summary>
    public static string FileOf(LayerSchema schema) =>
        schema.Kind == LayerKind.Table ? $"{schema.Name}.csv" : $"{schema.Name}.geojson";

    /// <param name="stem">The name of the GeoPackage and of the project.</param>
    /// <param name="title">The project's title.</param>
    /// <param name="layers">The topmost first.</param>
    public static IEnumerable<OutputFile> List(string stem, string title, IReadOnlyList<Layer> layers)
    {
        // The slowest comes first, so that the others are written beside it.
        string package = $"{stem}.gpkg";
        yield return new OutputFile(package, path => GeoPackageWriter.Write(layers, path));

        foreach (var layer in layers.Where(layer => !layer.Schema.IsBackground))
        {
            var schema = layer.Schema;
            if (schema.Kind == LayerKind.Table)
            {
                yield return OutputFile.Streamed(FileOf(schema), stream => CsvTableWriter.Write(layer, stream));
                continue;
            }
            yield return OutputFile.Streamed(FileOf(schema), stream => GeoJsonWriter.Write(layer, stream));
            foreach (var styled in schema.Themed().Prepend(schema))
                yield return OutputFile.Text($"{styled.Name}.qml", () => QgisStyle.Qml(styled));
        }

        Layer[] shown = [.. layers.Where(layer => layer.IsWorthShowing)];
        yield return OutputFile.Text($"{stem}.qgs", () => QgisProject.Build(title, package, shown));
    }

    /// <inheritdoc cref="OutputFolder.Claim"/>
    public OutputFolder Claim(string path, IEnumerable<string> inputs) =>
        OutputFolder.Claim(path, $"{stem}.json", Names(stem, schemas), inputs);

    /// <summary>Writes the layers, and adds their tree to the JSON that becomes the folder's index.</summary>
    public void Write(
        IReadOnlyList<Layer> layers,
        JsonObject index,
        OutputFolder folder,
        Findings findings,
        SearchBudget budget
    )
    {
        index["layers"] = Summary.LayerTree(layers);
        folder.Replace([.. List(stem, title, layers)], index, findings, budget);
    }
}
