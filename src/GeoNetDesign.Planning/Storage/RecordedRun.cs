using System.IO.Compression;
using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// The flags that made a design, which its summary keeps so that <see cref="RunRecall"/> can make it again. A file is
/// recorded by its path from the design folder and by its full path, so that either the design or the whole project
/// may move.
/// </summary>
/// <param name="Flags">In the order given.</param>
/// <param name="PacksInputs">Whether copies of the files are kept in the design folder instead.</param>
internal sealed record RecordedRun(IReadOnlyList<RecordedFlag> Flags, bool PacksInputs)
{
    public const string PackName = "inputs.zip";

    /// <summary>The files and folders that the flags name.</summary>
    public IEnumerable<string> Paths =>
        Flags.Where(flag => flag.IsPath).Select(flag => LayerPath.Parse(flag.Value).File);

    /// <summary>Whether two files belong together, as those of a shapefile do.</summary>
    public static bool HaveSameStem(string first, string second)
    {
        static string StemOf(string path) => Path.ChangeExtension(Path.GetFullPath(path), null).ToUpperInvariant();
        return StemOf(first) == StemOf(second);
    }

    /// <summary>The flags for the summary of a design in this folder.</summary>
    public JsonArray WriteFlags(string folder) => [.. Flags.Select((flag, number) => WriteFlag(flag, number, folder))];

    /// <summary>An archive of the files that the flags name, with those that were read beside them.</summary>
    public OutputFile Pack(IReadOnlyList<InputRecord> inputs) => OutputFile.Streamed(PackName, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (number, flag) in Flags.Index())
            {
                foreach (string file in FilesOf(flag, inputs))
                    zip.CreateEntryFromFile(file, EntryName(number, file), CompressionLevel.Fastest);
            }
        });

    /// <summary>Each flag has a folder in the archive, since the files of two flags may have the same name.</summary>
    private static string EntryName(int flagNumber, string file) => $"{flagNumber}/{Path.GetFileName(file)}";

    private static IEnumerable<string> FilesOf(RecordedFlag flag, IReadOnlyList<InputRecord> inputs)
    {
        string named = LayerPath.Parse(flag.Value).File;
        if (!flag.IsPath || !File.Exists(named))
            return [];

        var beside = inputs.Where(input => input.Role == flag.Role && HaveSameStem(input.Path, named));
        return beside.Select(input => input.Path).Prepend(named).DistinctBy(Path.GetFileName);
    }

    private JsonObject WriteFlag(RecordedFlag flag, int number, string folder)
    {
        var entry = new JsonObject { ["flag"] = flag.Flag };
        if (!flag.IsPath)
        {
            entry["value"] = flag.StoredValue;
            return entry;
        }

        var (file, layer) = LayerPath.Parse(flag.Value);
        if (PacksInputs && File.Exists(file))
        {
            entry["packed"] = EntryName(number, file);
        }
        else
        {
            entry["path"] = Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/');
            entry["full_path"] = Path.GetFullPath(file);
        }
        if (layer is not null)
            entry["layer"] = layer;
        return entry;
    }
}
