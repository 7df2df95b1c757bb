using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using static System.IO.Path;

namespace GeoNetDesign.Planning.Storage;

/// <summary>A stored design whose summary has been read. <see cref="DesignReader"/> reads its layers.</summary>
internal sealed class DesignFolder
{
    /// <param name="given">The folder, or its summary, GeoPackage or project.</param>
    /// <param name="chains">Those that it may be of.</param>
    public DesignFolder(string given, IEnumerable<Chain> chains)
    {
        string? fileName = File.Exists(given) ? GetFileName(given) : null;
        bool isOwnFile = fileName is DesignFiles.PackageName or DesignFiles.SummaryName or DesignFiles.ProjectName;
        Given = given;
        Path = isOwnFile ? GetDirectoryName(GetFullPath(given))! : given;
        IsPackageNamed = fileName == DesignFiles.PackageName;

        FolderSwap.Recover(Path);
        Summary = ReadSummary();
        RequireKnownFormat();
        Chain = FindChain(chains);
        Settings = ReadSettings();
    }

    /// <summary>The path as the user gave it.</summary>
    public string Given { get; }

    /// <summary>The folder itself.</summary>
    public string Path { get; }

    /// <summary>Whether the user named the GeoPackage, to have every layer read from that.</summary>
    public bool IsPackageNamed { get; }

    public JsonObject Summary { get; }

    public Chain Chain { get; }

    public SettingValues Settings { get; }

    public string SummaryPath => PathOf(DesignFiles.SummaryName);

    /// <summary>The hash of each file as it was written, by name.</summary>
    public JsonObject? Files => Summary["files"] as JsonObject;

    /// <summary>The total before any edits.</summary>
    public double? DesignedCost =>
        Summary["total_cost"] is { } total && total.GetValueKind() == JsonValueKind.Number ? (double)total : null;

    public string PathOf(string name) => Combine(Path, name);

    /// <summary>Whether a file is there, and is not as it was written.</summary>
    public bool HasChanged(string name) =>
        File.Exists(PathOf(name)) && FileHash.Sha256(PathOf(name)) != Files?[name]?.ToString();

    /// <summary>A value as a settings file would give it.</summary>
    private static object ReadSetting(JsonNode? node) =>
        node?.GetValueKind() switch
        {
            JsonValueKind.Object => ReadEntry(node.AsObject()),
            JsonValueKind.Array => node.AsArray().Select(ReadSetting).ToList(),
            JsonValueKind.Number => node.GetValue<double>(),
            JsonValueKind.True or JsonValueKind.False => node.GetValue<bool>(),
            _ => node?.ToString() ?? "",
        };

    private static CatalogueEntry ReadEntry(JsonObject members)
    {
        var entry = new CatalogueEntry();
        foreach (var (key, value) in members)
            entry[key] = ReadSetting(value);
        return entry;
    }

    private JsonObject ReadSummary()
    {
        if (!File.Exists(SummaryPath))
        {
            throw new InputException(
                $"{Given} is no design folder, as it holds no {DesignFiles.SummaryName}. "
                    + "Name the folder that was given to --out."
            );
        }

        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return JsonNode.Parse(InputFile.At(SummaryPath).ReadText(), documentOptions: strict) as JsonObject ?? [];
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{SummaryPath} is not valid JSON at line {error.LineNumber + 1}. "
                    + "Restore it from a copy, or design anew."
            );
        }
    }

    private void RequireKnownFormat()
    {
        string? format = Summary["format"]?.ToString();
        if (format == $"{Storage.Summary.Format}")
            return;
        throw new InputException(
            $"{SummaryPath} has the format {format ?? "of no design"}, and this geonet reads {Storage.Summary.Format}. "
                + "Use the version that wrote it, or a later one."
        );
    }

    private Chain FindChain(IEnumerable<Chain> chains)
    {
        string? name = Summary["chain"]?.ToString();
        return chains.FirstOrDefault(chain => chain.Name == name)
            ?? throw new InputException(
                $"{SummaryPath} names no chain that this geonet knows. Use the version that wrote it."
            );
    }

    /// <summary>A setting that the design's version did not have keeps its default.</summary>
    private SettingValues ReadSettings()
    {
        var settings = Chain.Description.Defaults;
        foreach (var (section, values) in Summary["settings"] as JsonObject ?? [])
        {
            foreach (var (name, value) in values as JsonObject ?? [])
            {
                string key = $"{section}.{name}";
                settings = settings.With(key, ReadSetting(value), $"{SummaryPath}: {key}");
            }
        }
        return settings.AsStored();
    }
}
