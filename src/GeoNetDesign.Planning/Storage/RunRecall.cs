using System.IO.Compression;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Finds the flags and files of a stored design's <see cref="RecordedRun"/> again. Packed files are unpacked to a
/// temporary folder, which lasts until this is disposed.
/// </summary>
internal sealed class RunRecall(DesignFolder design, Findings findings) : IDisposable
{
    private readonly Lazy<DirectoryInfo> unpacked = new(() => Directory.CreateTempSubdirectory("geonet-"));

    public bool HasPackedInputs => design.Files?.ContainsKey(RecordedRun.PackName) == true;

    /// <summary>The recorded flags that still count, with their files where they are now.</summary>
    public List<RecordedFlag> Flags(Func<string, bool> stillCounts)
    {
        var run = design.Summary["run"] as JsonObject;
        var entries = ObjectsIn(run?["flags"]).Where(entry => stillCounts($"{entry["flag"]}"));
        return [.. entries.Select(Recall)];
    }

    public void Dispose()
    {
        if (unpacked.IsValueCreated)
            unpacked.Value.Delete(recursive: true);
    }

    /// <summary>A summary may have been edited, so nothing about its shape is taken for granted.</summary>
    private static IEnumerable<JsonObject> ObjectsIn(JsonNode? list) => (list as JsonArray ?? []).OfType<JsonObject>();

    private RecordedFlag Recall(JsonObject entry)
    {
        string flag = $"{entry["flag"]}";
        if (entry["value"] is { } value)
            return new RecordedFlag(flag, $"{value}", IsPath: false);

        string file = Candidates(entry).FirstOrDefault(Path.Exists) ?? throw Missing(flag, entry);
        if (HasChanged(flag, file))
            findings.Warn($"{file} has changed since {design.Path} was designed. It is read as it is now.");
        var path = new LayerPath(file, entry["layer"]?.ToString());
        return new RecordedFlag(flag, path.ToString(), IsPath: true);
    }

    /// <summary>Where a recorded file may be, the likeliest first.</summary>
    private string[] Candidates(JsonObject entry)
    {
        if (entry["packed"] is { } packed)
            return [Unpack($"{packed}")];

        string relative = $"{entry["path"]}".Replace('\0', ' ');
        return [Path.GetFullPath(relative, Path.GetFullPath(design.Path)), $"{entry["full_path"]}"];
    }

    private InputException Missing(string flag, JsonObject entry)
    {
        bool isRequired = flag is "--roads" or "--sites";
        string remedy = isRequired ? $"Give {flag} again." : $"Give {flag} again, after --without {flag[2..]}.";
        var recorded = entry["full_path"] ?? entry["packed"];
        return new InputException(
            $"{design.Path} was designed with {flag} {recorded}, which is no longer there. {remedy}"
        );
    }

    /// <summary>
    /// Whether the file, or one that belongs with it, has none of the hashes recorded under its name.
    /// </summary>
    private bool HasChanged(string flag, string file)
    {
        string folder = Path.GetDirectoryName(file)!;
        var inputs = ObjectsIn(design.Summary["inputs"]).Where(input => $"--{input["role"]}" == flag);
        var hashesByFile = inputs.ToLookup(
            input => Path.Combine(folder, Path.GetFileName($"{input["file"]}")),
            input => $"{input["sha256"]}"
        );

        var ownFiles = hashesByFile.Where(hashes =>
            File.Exists(hashes.Key) && RecordedRun.HaveSameStem(hashes.Key, file)
        );
        return ownFiles.Any(hashes => !hashes.Contains(FileHash.Sha256(hashes.Key)));
    }

    /// <summary>Unpacks an entry with those beside it, and gives its path.</summary>
    private string Unpack(string entryName)
    {
        string pack = design.PathOf(RecordedRun.PackName);
        int foldersSoFar = unpacked.Value.GetDirectories().Length;
        string folder = unpacked.Value.CreateSubdirectory($"{foldersSoFar}").FullName;
        try
        {
            Extract(pack, Path.GetDirectoryName(entryName), folder);
        }
        catch (Exception broken)
            when (broken is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{pack} holds the inputs of that design, and cannot be unpacked: {broken.Message.TrimEnd('.')}. "
                    + "Restore it, or design anew."
            );
        }
        return Path.Combine(folder, Path.GetFileName(entryName));
    }

    /// <summary>A pack may come from anywhere, so the names in it never choose the folder that is written to.</summary>
    private static void Extract(string pack, string? packedFolder, string target)
    {
        using var zip = ZipFile.OpenRead(pack);
        var files = zip.Entries.Where(entry => entry.Name.Length > 0);
        var entries = files.Where(entry => Path.GetDirectoryName(entry.FullName) == packedFolder).ToList();
        Archive.CheckLimits(InputFile.At(pack), zip, entries);
        foreach (var entry in entries)
            entry.ExtractToFile(Path.Combine(target, Path.GetFileName(entry.Name)));
    }
}
