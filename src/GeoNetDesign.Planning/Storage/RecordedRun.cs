using System.IO.Compression;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>One use of a flag.</summary>
internal sealed record RecordedFlag(string Flag, string Value, bool IsPath)
{
    public string Role => Flag[2..];
}

/// <summary>
/// The flags that made a design, kept in its summary so that it can be made again. A file is recorded where it lies from the design
/// folder and from the root, so that either the design or the whole project may move. Or it is kept in the folder itself.
/// </summary>
internal sealed class RecordedRun : IDisposable
{
    public const string Pack = "inputs.zip";

    private readonly Lazy<DirectoryInfo> unpacked = new(() => Directory.CreateTempSubdirectory("geonet-"));

    public static bool IsPacked(StoredDesign stored) =>
        (stored.Summary["files"] as JsonObject)?.ContainsKey(Pack) == true;

    public static JsonNode Record(IEnumerable<RecordedFlag> flags, string folder, bool packs) =>
        Summary.NodeOf(
            flags.Select(
                (flag, n) =>
                {
                    var (path, layer) = flag.IsPath ? InputSource.PathAndLayer(flag.Value) : (flag.Value, null);
                    (string, object?)[] where =
                        !flag.IsPath ? [("value", flag.Value)]
                        : packs && File.Exists(path) ? [("packed", EntryOf(n, path))]
                        :
                        [
                            ("path", Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/')),
                            ("full_path", Path.GetFullPath(path)),
                        ];
                    return Summary.ObjectOf([
                        ("flag", flag.Flag),
                        .. where,
                        .. layer is null ? [] : ((string, object?)[])[("layer", layer)],
                    ]);
                }
            )
        )!;

    /// <summary>The files that the flags name, with those that were read beside them.</summary>
    public static OutputFile Packed(IReadOnlyList<RecordedFlag> flags, IReadOnlyList<InputRecord> inputs) =>
        OutputFile.Streamed(Pack, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (n, flag) in flags.Index().Where(each => each.Item.IsPath))
            {
                string path = InputSource.PathAndLayer(flag.Value).Path;
                var beside = inputs
                    .Where(input => input.Role == flag.Role && StemOf(input.Path) == StemOf(path))
                    .Select(input => input.Path);
                foreach (string file in File.Exists(path) ? beside.Prepend(path).DistinctBy(Path.GetFileName) : [])
                    zip.CreateEntryFromFile(file, EntryOf(n, file), CompressionLevel.Fastest);
            }
        });

    /// <summary>The recorded flags that still count, with their files where they are now.</summary>
    public List<RecordedFlag> Recall(StoredDesign stored, Func<string, bool> counts, Findings findings)
    {
        var recorded = ((stored.Summary["run"] as JsonObject)?["flags"] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Where(entry => counts($"{entry["flag"]}"));
        return
        [
            .. recorded.Select(entry =>
                entry["value"] is { } value
                    ? new RecordedFlag($"{entry["flag"]}", $"{value}", IsPath: false)
                    : Found(entry, stored, findings)
            ),
        ];
    }

    public void Dispose()
    {
        if (unpacked.IsValueCreated)
            unpacked.Value.Delete(recursive: true);
    }

    private static string EntryOf(int n, string path) => $"{n}/{Path.GetFileName(path)}";

    private static string StemOf(string path) => Path.ChangeExtension(Path.GetFullPath(path), null).ToUpperInvariant();

    private RecordedFlag Found(JsonObject entry, StoredDesign stored, Findings findings)
    {
        string flag = $"{entry["flag"]}";
        string[] places = entry["packed"] is { } packed
            ? [Unpacked(stored, $"{packed}")]
            :
            [
                Path.GetFullPath($"{entry["path"]}".Replace('\0', ' '), Path.GetFullPath(stored.Folder)),
                $"{entry["full_path"]}",
            ];
        string path = Array.Find(places, Path.Exists)
            ?? throw new InputException(
                $"{stored.Folder} was designed with {flag} {entry["full_path"] ?? entry["packed"]}, which is no longer there. Give {flag} again{(flag is "--roads" or "--sites" ? "" : $", after --without {flag[2..]}")}."
            );
        var hashes = (stored.Summary["inputs"] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Where(input => $"--{input["role"]}" == flag)
            .ToLookup(
                input => Path.Combine(Path.GetDirectoryName(path)!, Path.GetFileName($"{input["file"]}")),
                input => $"{input["sha256"]}"
            );
        if (
            hashes.Any(file =>
                File.Exists(file.Key)
                && StemOf(file.Key) == StemOf(path)
                && !file.Contains(OutputFolder.HashOf(file.Key))
            )
        )
            findings.Warn($"{path} has changed since {stored.Folder} was designed. It is read as it is now.");
        return new(flag, entry["layer"] is { } layer ? $"{path}{InputSource.LayerMark}{layer}" : path, IsPath: true);
    }

    /// <summary>A pack may come from anywhere, so its names never choose a folder.</summary>
    private string Unpacked(StoredDesign stored, string name)
    {
        string pack = Path.Combine(stored.Folder, Pack),
            folder = unpacked.Value.CreateSubdirectory($"{unpacked.Value.GetDirectories().Length}").FullName;
        try
        {
            using var zip = ZipFile.OpenRead(pack);
            var entries = zip
                .Entries.Where(entry =>
                    Path.GetDirectoryName(entry.FullName) == Path.GetDirectoryName(name) && entry.Name.Length > 0
                )
                .ToList();
            Gis.Formats.Archive.CheckLimits(Gis.Reading.InputFile.At(pack), zip, entries);
            entries.ForEach(entry => entry.ExtractToFile(Path.Combine(folder, Path.GetFileName(entry.Name))));
        }
        catch (Exception broken)
            when (broken is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"{pack} holds the inputs of that design, and cannot be unpacked: {broken.Message.TrimEnd('.')}. Restore it, or design anew."
            );
        }
        return Path.Combine(folder, Path.GetFileName(name));
    }
}
