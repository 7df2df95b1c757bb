using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.GeoPackages;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Reads a design back, edited or not. Each layer lies in the folder twice, so it is taken from the copy that has
/// changed: its own file if that has, and else the GeoPackage if that has.
/// </summary>
internal sealed class DesignReader
{
    private const string Package = DesignFiles.PackageName;

    private readonly DesignFolder folder;
    private readonly NetworkLayers layers;
    private readonly SearchBudget budget;
    private readonly bool hasPackageChanged;
    private readonly List<string> editedFiles;

    private DesignReader(DesignFolder folder, SearchBudget budget)
    {
        this.folder = folder;
        this.budget = budget;
        layers = folder.Chain.Layers(folder.Chain.Description.Defaults);
        hasPackageChanged =
            folder.IsPackageNamed || folder.HasChanged(Package) || DatabaseLogs.HoldChanges(folder.PathOf(Package));
        editedFiles = folder.IsPackageNamed ? [] : [.. layers.Schemas.Select(MapFiles.FileOf).Where(folder.HasChanged)];
    }

    /// <param name="folder">The design.</param>
    /// <param name="findings">Is told where the layers came from.</param>
    /// <param name="budget">For progress and cancelling.</param>
    public static StoredDesign Read(DesignFolder folder, Findings findings, SearchBudget budget)
    {
        var reader = new DesignReader(folder, budget);
        reader.TellOfChanges(findings);

        List<Violation> unreadable = [];
        List<Violation> unknownWords = [];
        var network = reader.layers.Read(reader.ReadLayers(unreadable), unknownWords);
        var design = new Design(folder.Chain.Name, network, folder.Settings);
        return new StoredDesign(folder, design, unreadable, unknownWords, reader.ReadBill);
    }

    private void TellOfChanges(Findings findings)
    {
        string edited = string.Join(", ", editedFiles);
        if (hasPackageChanged && editedFiles.Count > 0)
        {
            findings.Warn(
                $"{folder.Given}: both {Package} and {edited} have changed. "
                    + $"Those layers are read from their own files; name {Package} to read all from that."
            );
        }
        else if (hasPackageChanged || editedFiles.Count > 0)
        {
            findings.Note($"{folder.Given}: reading the changes in {(hasPackageChanged ? Package : edited)}.");
        }
    }

    private IEnumerable<Layer> ReadLayers(List<Violation> unreadable)
    {
        foreach (var (position, mapping) in layers.Mappings.Index())
        {
            budget.Report(RunActivity.Reading, (double)position / layers.Mappings.Count);
            var layer = StoredLayer.Parse(mapping, ReadFeatures(mapping.Schema), unreadable);
            FillOmittedValues(mapping.Kind, layer);
            yield return layer;
        }
    }

    /// <summary>Null for a table that the design was stored without.</summary>
    private IEnumerable<Feature>? ReadBill(LayerSchema schema)
    {
        string name = MapFiles.FileOf(schema);
        if (folder.Files?.ContainsKey(name) == false)
            return null;
        return ReadFeatures(schema, isOwnFileEdited: !folder.IsPackageNamed && folder.HasChanged(name));
    }

    private IEnumerable<Feature> ReadFeatures(LayerSchema schema) =>
        ReadFeatures(schema, isOwnFileEdited: editedFiles.Contains(MapFiles.FileOf(schema)));

    private IEnumerable<Feature> ReadFeatures(LayerSchema schema, bool isOwnFileEdited)
    {
        // The version that wrote the design may not have had this layer.
        string name = MapFiles.FileOf(schema);
        if (folder.Files?.ContainsKey(name) == false)
            return [];

        var options = new ReadOptions("design", GeometryKind.Anything)
        {
            Threads = budget.Threads,
            Cancellation = budget.Cancellation,
        };
        bool isOwnFileCurrent = !hasPackageChanged || isOwnFileEdited;
        bool readsOwnFile = isOwnFileCurrent && File.Exists(folder.PathOf(name));
        var source = readsOwnFile ? ReadOwnFile(schema, options) : ReadFromPackage(schema, options);
        return source.Features;
    }

    private SourceLayer ReadOwnFile(LayerSchema schema, ReadOptions options)
    {
        string path = folder.PathOf(MapFiles.FileOf(schema));
        if (schema.Kind == LayerKind.Table)
            return GisFiles.ReadTable(path, options, table => table.Fields.Contains(schema.Fields[0].Name));
        return GisFiles.Read(path, options);
    }

    private SourceLayer ReadFromPackage(LayerSchema schema, ReadOptions options)
    {
        string path = folder.PathOf(Package);
        if (!File.Exists(path))
            throw new InputException(
                $"{folder.Path} has neither {MapFiles.FileOf(schema)} nor {Package}. Restore one of them."
            );

        if (schema.Kind == LayerKind.Table)
            return GeoPackageReader.ReadTable(InputFile.At(path), schema.Name);
        return GisFiles.Read(path, options with { Layer = schema.Name });
    }

    /// <summary>
    /// A feature that was drawn by hand may lack the fields that a planner cannot be expected to fill.
    /// </summary>
    private void FillOmittedValues(ElementKind kind, Layer layer)
    {
        if (kind == Trench.Kind)
        {
            foreach (var trench in layer.Rows.Where(row => row["to_site"] is null))
                trench.Set("to_site", Equals(trench["kind"], Construction.Lateral.Word()));
        }
        if (kind == folder.Chain.Description.Facility)
        {
            foreach (var facility in layer.Rows.Where(row => row["site_cost"] is null))
                facility.Set("site_cost", folder.Chain.UsualFacilityCost(folder.Settings));
        }
    }
}
