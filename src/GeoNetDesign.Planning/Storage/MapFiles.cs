using System.Text;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>Layers in every form that a GIS wants: a file and a style for each, and a GeoPackage and a project of them all.</summary>
internal sealed class MapFiles(string name, string heading, IReadOnlyList<LayerSchema> schemas)
{
    public IReadOnlyList<LayerSchema> Schemas => schemas;

    public OutputFolder Claim(string path, IEnumerable<string> inputs) =>
        OutputFolder.Claim(path, $"{name}.json", Names(name, schemas), inputs);

    /// <summary>Writes a result that is only layers, and adds their tree to its JSON, which becomes the folder's index.</summary>
    public void Write(
        IReadOnlyList<Layer> layers,
        JsonObject index,
        OutputFolder folder,
        Findings findings,
        SearchBudget effort
    )
    {
        index["layers"] = Summary.Tree(layers);
        folder.Replace([.. Of(name, heading, layers)], index, findings, effort);
    }

    /// <summary>The names that <see cref="Of"/> will write.</summary>
    public static IEnumerable<string> Names(string stem, IEnumerable<LayerSchema> layers) =>
        Of(stem, "", [.. layers.Select(schema => new Layer(schema))]).Select(file => file.Name);

    /// <param name="stem">The name of the GeoPackage and of the project.</param>
    /// <param name="title">The project's title.</param>
    /// <param name="layers">The topmost first.</param>
    public static IEnumerable<OutputFile> Of(string stem, string title, IReadOnlyList<Layer> layers)
    {
        // The slowest comes first, so that the others are written beside it.
        yield return new OutputFile($"{stem}.gpkg", path => GeoPackageWriter.Write(layers, path));
        foreach (var layer in layers.Where(layer => !layer.Schema.IsBackground))
        {
            if (layer.Schema.Kind == LayerKind.Table)
            {
                yield return OutputFile.Streamed($"{layer.Schema.Name}.csv", stream =>
                    CsvTableWriter.Write(layer, stream)
                );
                continue;
            }
            yield return OutputFile.Streamed($"{layer.Schema.Name}.geojson", stream =>
                GeoJsonWriter.Write(layer, stream)
            );
            yield return Text($"{layer.Schema.Name}.qml", () => QgisStyle.Qml(layer.Schema));
        }
        yield return Text($"{stem}.qgs", () =>
            QgisProject.Of(title, $"{stem}.gpkg", [.. layers.Where(layer => layer.IsWorthShowing)])
        );
    }

    public static OutputFile Text(string name, Func<string> text) =>
        OutputFile.Streamed(name, stream => stream.Write(Encoding.UTF8.GetBytes(text())));
}
