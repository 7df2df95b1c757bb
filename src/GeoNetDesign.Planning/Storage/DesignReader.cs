using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>A design as it lies in its folder, with the features and values that could not be read.</summary>
internal sealed record StoredDesign(
    string Folder,
    Chain Chain,
    JsonObject Summary,
    Design Design,
    IReadOnlyList<Violation> Unreadable
);

/// <summary>
/// Reads a design back, edited or not. Each layer lies in the folder twice, so it is taken from the copy that has changed: its own
/// file if that has, and else the GeoPackage if that has.
/// </summary>
internal sealed class DesignReader
{
    private const string Package = DesignFiles.Package,
        Index = DesignFiles.Index;

    private readonly string folder;
    private readonly JsonObject summary;
    private readonly bool isPackageNamed;
    private readonly List<Violation> unreadable = [];

    private DesignReader(string path)
    {
        isPackageNamed = File.Exists(path) && Path.GetFileName(path) == Package;
        folder =
            File.Exists(path) && Path.GetFileName(path) is Package or Index or "design.qgs"
                ? Path.GetDirectoryName(Path.GetFullPath(path))!
                : path;
        string index = Path.Combine(folder, Index);
        FolderSwap.Recover(folder);
        if (!File.Exists(index))
            throw new InputException(
                $"{path} is no design folder, as it holds no {Index}. Name the folder that was given to --out."
            );
        try
        {
            summary =
                JsonNode.Parse(
                    InputFile.At(index).ReadText(),
                    documentOptions: new() { AllowDuplicateProperties = false }
                ) as JsonObject
                ?? [];
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{index} is not valid JSON at line {error.LineNumber + 1}. Restore it from a copy, or design anew."
            );
        }
        if (summary["format"]?.ToString() != $"{Summary.Format}")
            throw new InputException(
                $"{index} has the format {summary["format"]?.ToString() ?? "of no design"}, and this geonet reads {Summary.Format}. Use the version that wrote it, or a later one."
            );
    }

    public static bool IsDesign(string path) => Directory.Exists(path);

    /// <summary>The summary and settings alone.</summary>
    public static StoredDesign Head(string path) => new DesignReader(path).Head();

    /// <param name="path">The folder; or its GeoPackage, to take every layer from that.</param>
    /// <param name="findings">Is told where the layers came from.</param>
    /// <param name="effort">For cancelling.</param>
    public static StoredDesign Read(string path, Findings findings, SearchBudget effort)
    {
        var reader = new DesignReader(path);
        var head = reader.Head();
        bool hasPackageChanged =
            reader.isPackageNamed
            || reader.HasChanged(Package)
            || new FileInfo(Path.Combine(reader.folder, Package + "-wal")) is { Exists: true, Length: > 0 };
        var edited = head
            .Chain.Layers.Select(FileOf)
            .Where(file => !reader.isPackageNamed && reader.HasChanged(file))
            .ToList();
        if (hasPackageChanged && edited.Count > 0)
            findings.Warn(
                $"{path}: both {Package} and {string.Join(", ", edited)} have changed. Those layers are read from their own files; name {Package} to read all from that."
            );
        else if (hasPackageChanged || edited.Count > 0)
            findings.Note(
                $"{path}: reading the changes in {(hasPackageChanged ? Package : string.Join(", ", edited))}."
            );
        Layer[] layers =
        [
            .. head.Chain.Layers.Select(
                (schema, i) =>
                {
                    effort.Report("Reading", (double)i / head.Chain.Layers.Count);
                    bool isOwn =
                        File.Exists(Path.Combine(reader.folder, FileOf(schema)))
                        && (!hasPackageChanged || edited.Contains(FileOf(schema)));
                    return reader.LayerOf(schema, reader.Source(schema, isOwn, effort), head);
                }
            ),
        ];
        return head with { Design = head.Design with { Layers = layers }, Unreadable = reader.unreadable };
    }

    /// <summary>For building on a design, which must not be done with a part of it missing.</summary>
    public static StoredDesign ReadWhole(string path, Findings findings, SearchBudget effort) =>
        Read(path, findings, effort) is var stored && stored.Unreadable is [var fault, ..]
            ? throw new InputException($"{path}: {fault}. Correct it; `geonet check` lists all such faults.")
            : stored;

    private static string FileOf(LayerSchema schema) =>
        schema.Name + (schema.Kind == LayerKind.Table ? ".csv" : ".geojson");

    private static object WrittenOf(JsonNode? node)
    {
        if (node is not JsonObject members)
        {
            return node?.GetValueKind() switch
            {
                JsonValueKind.Array => node.AsArray().Select(WrittenOf).ToList(),
                JsonValueKind.Number => node.GetValue<double>(),
                JsonValueKind.True or JsonValueKind.False => node.GetValue<bool>(),
                _ => node?.ToString() ?? "",
            };
        }
        var entry = new Entry();
        foreach (var (key, value) in members)
            entry[key] = WrittenOf(value);
        return entry;
    }

    /// <summary>Null for what is no value of the type.</summary>
    private static object? ValueOf(object stored, FieldType type) =>
        (type, Feature.TextOf(stored)) switch
        {
            (FieldType.Text, var text) => text,
            (FieldType.Boolean, var text) => Spelling.Truth(text),
            (_, var text)
                when double.TryParse(text, CultureInfo.InvariantCulture, out double number)
                    && Math.Abs(number) < 1e15 => type == FieldType.Real ? number
            : double.IsInteger(number) ? (object)(long)number
            : null,
            _ => null,
        };

    private StoredDesign Head()
    {
        string index = Path.Combine(folder, Index);
        var chain = Chain.All.FirstOrDefault(known => known.Name == summary["chain"]?.ToString())
            ?? throw new InputException(
                $"{index} names no chain that this geonet knows. Use the version that wrote it."
            );
        var settings = chain.Defaults;
        foreach (var (section, values) in summary["settings"] as JsonObject ?? [])
        {
            foreach (var (key, value) in values as JsonObject ?? [])
                settings = settings.With($"{section}.{key}", WrittenOf(value), $"{index}: {section}.{key}");
        }
        return new StoredDesign(folder, chain, summary, new Design(chain.Name, [], settings), []);
    }

    private bool HasChanged(string file) =>
        File.Exists(Path.Combine(folder, file))
        && OutputFolder.HashOf(Path.Combine(folder, file)) != (summary["files"] as JsonObject)?[file]?.ToString();

    /// <summary>Null for a layer that the version which wrote the design did not have.</summary>
    private SourceLayer? Source(LayerSchema schema, bool isOwn, SearchBudget effort)
    {
        string own = Path.Combine(folder, FileOf(schema)),
            package = Path.Combine(folder, Package);
        var options = new ReadOptions("design", GeometryKind.Anything)
        {
            Threads = effort.Threads,
            Cancellation = effort.Cancellation,
        };
        if (summary["files"] is JsonObject files && !files.ContainsKey(FileOf(schema)))
            return null;
        if (!isOwn && !File.Exists(package))
            throw new InputException($"{folder} has neither {FileOf(schema)} nor {Package}. Restore one of them.");
        return schema.Kind != LayerKind.Table
                ? GisFiles.Read(isOwn ? own : package, options with { Layer = isOwn ? null : schema.Name })
            : isOwn ? GisFiles.ReadTable(own, options, table => table.Fields.Contains(schema.Fields[0].Name))
            : GeoPackageReader.Table(InputFile.At(package), schema.Name);
    }

    private Layer LayerOf(LayerSchema schema, SourceLayer? source, StoredDesign head)
    {
        var layer = new Layer(schema);
        foreach (var feature in source?.Features ?? [])
        {
            GeoPoint[] points =
                feature.Parts is [var part]
                && schema.Kind
                    == (
                        part.Kind == PartKind.Point ? LayerKind.Points
                        : part.Kind == PartKind.Line ? LayerKind.Lines
                        : LayerKind.Table
                    )
                    ? part.Points
                    : [];
            void Complain(string rule, string detail) =>
                unreadable.Add(
                    new(
                        rule,
                        schema.Name,
                        feature.Text(schema.Fields[0].Name) is { Length: > 0 } id ? id : $"number {feature.Number}"
                    )
                    {
                        Detail = detail,
                        Place = feature.Parts is [{ Points: [var place, ..] }, ..] ? place : null,
                    }
                );
            object?[] values =
            [
                .. schema.Fields.Select(field =>
                {
                    if (feature[field.Name] is not { } stored || stored is "")
                        return field.Otherwise;
                    if (ValueOf(stored, field.Type) is null)
                        Complain("a field holds its kind of value", $"{field.Name} is '{feature.Text(field.Name)}'");
                    return ValueOf(stored, field.Type) ?? field.Otherwise;
                }),
            ];
            bool mayLackPlace =
                schema.Kind == LayerKind.Table
                || schema.Name == CommonLayers.Problems.Name
                || (layer.Has("served") && values[layer.PositionOf("served")] is not true);
            if (points.Length < (schema.Kind == LayerKind.Lines ? 2 : 1) && !mayLackPlace)
            {
                Complain(
                    $"a feature is one {(schema.Kind == LayerKind.Lines ? "line" : "point")}",
                    feature.Fault ?? $"it has {feature.Parts.Length} parts, and is left out"
                );
                continue;
            }
            layer.Add(schema.Kind == LayerKind.Table ? [] : points, values);

            // Facilities had no price of their own at first.
            if (layer.Has("site_cost") && feature["site_cost"] is null && schema.Name == head.Chain.Facility.Name)
                layer.Rows[^1].Set("site_cost", head.Chain.UsualFacilityCost(head.Design.Settings));
        }
        return layer;
    }
}
