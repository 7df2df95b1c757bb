using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>A file of a result, and how to write it at a given path.</summary>
internal sealed record OutputFile(string Name, Action<string> WriteAt)
{
    public static OutputFile Streamed(string name, Action<Stream> write) => new(name, path =>
        {
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
            write(stream);
            stream.Flush(flushToDisk: true);
        });
}

/// <summary>
/// A folder that a result goes into. The result's index file lists its files with their hashes, which is how the next run
/// knows what it may replace, and which of those files somebody has edited since. Everything else is left alone.
/// </summary>
internal sealed class OutputFolder
{
    private readonly string path;
    private readonly string indexName;

    private OutputFolder(string path, string indexName) => (this.path, this.indexName) = (path, indexName);

    public static string HashOf(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Finds out before the work, not after it, that files of these names can be written without harm.</summary>
    public static OutputFolder Claim(
        string path,
        string indexName,
        IEnumerable<string> names,
        IEnumerable<string> inputs
    )
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("--out is empty. Name a folder for the result.");
        var folder = new OutputFolder(path, indexName);
        folder.Guarded(() =>
        {
            string existing = Path.GetFullPath(path);
            while (!Path.Exists(existing))
                existing = Path.GetDirectoryName(existing)
                    ?? throw new DirectoryNotFoundException("Its drive does not exist.");
            if (File.Exists(existing))
                throw new InputException($"--out {path}: {existing} is a file. Name a folder.");
            File.Create(Path.Combine(existing, $".geonet-probe-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose)
                .Dispose();
            if (!Directory.Exists(path))
                return;

            using var swap = new FolderSwap(path);
            var replaced = names
                .Concat(folder.EarlierFiles(names).Keys)
                .Select(name => FolderSwap.RealPath(Path.Combine(path, name)))
                .ToHashSet();
            if (
                inputs.FirstOrDefault(input => File.Exists(input) && replaced.Contains(FolderSwap.RealPath(input))) is
                { } overwritten
            )
                throw new InputException(
                    $"{overwritten} is an input, and --out {path} would replace it. Choose another folder."
                );
        });
        return folder;
    }

    /// <summary>Writes the files and their index. If anything fails or is cancelled, the earlier result stays as it was.</summary>
    public void Replace(IReadOnlyList<OutputFile> files, JsonObject index, Findings findings, SearchBudget effort) =>
        Guarded(() =>
        {
            Directory.CreateDirectory(path);
            using var swap = new FolderSwap(path);
            var hashes = Summary.ObjectOf(Trials.All(files.Count, effort, n =>
                {
                    effort.Cancellation.ThrowIfCancellationRequested();
                    string staged = swap.Stage(files[n].Name);
                    files[n].WriteAt(staged);
                    return (files[n].Name, (object?)HashOf(staged));
                }));
            index["files"] = hashes;
            OutputFile
                .Streamed(indexName, stream => JsonSerializer.Serialize(stream, index, Summary.JsonStyle))
                .WriteAt(swap.Stage(indexName));

            string[] names = [.. hashes.Select(file => file.Key)];
            var earlier = EarlierFiles(names);
            var edited = earlier
                .Keys.Where(name => name != indexName && HashOf(Path.Combine(path, name)) != earlier[name])
                .ToList();
            effort.Cancellation.ThrowIfCancellationRequested();
            if (edited.Count > 0)
                findings.Warn(
                    $"{Spelling.List(edited)} in {path} had been edited since the last run; a copy is kept in {KeepCopies(edited)}."
                );

            foreach (string open in earlier.Keys.Select(name => Path.Combine(path, name)).Where(IsOpenForEditing))
                findings.Warn(
                    $"{open} was opened for editing in a program that still has it. Reload its layers there, as edits that are saved before that go to the replaced file."
                );

            // A database's log goes with it, or SQLite would play that into the new file. The index leaves first and comes last, so a folder
            // caught in between is never taken for a whole result.
            var logs = earlier
                .Keys.SelectMany(name => new[] { $"{name}-wal", $"{name}-shm" })
                .Where(log => File.Exists(Path.Combine(path, log)));
            swap.Commit([.. earlier.Keys, .. logs], [.. names, indexName]);
        });

    private static bool IsOpenForEditing(string database)
    {
        // Each connection to a database with a log holds a lock on this byte of the shared file.
        const int InUse = 128;
        if (!File.Exists(database + "-shm") || OperatingSystem.IsMacOS())
            return false;
        try
        {
            using var shared = new FileStream(
                database + "-shm",
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.ReadWrite
            );
            shared.Lock(InUse, 1);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    /// <summary>The earlier result's files that are still here, the index first. Refuses if others are in the way of the names.</summary>
    private OrderedDictionary<string, string> EarlierFiles(IEnumerable<string> names)
    {
        OrderedDictionary<string, string> earlier = [];
        if (ListedFiles() is { } listed)
        {
            earlier[indexName] = "";

            // An index may come from anywhere, so only plain names in this folder count.
            foreach (
                var (name, hash) in listed.Where(file =>
                    file.Key == Path.GetFileName(file.Key) && File.Exists(Path.Combine(path, file.Key))
                )
            )
                earlier[name] = hash?.ToString() ?? "";
        }

        // Its latest changes are still in that log.
        if (
            earlier.Keys.FirstOrDefault(name =>
                new FileInfo(Path.Combine(path, name + "-wal")) is { Exists: true, Length: > 0 }
            ) is
            { } open
        )
            throw new InputException(
                $"{Path.Combine(path, open)} is open in a program that has changed it. Close it there, or choose another folder."
            );
        var inTheWay = names
            .Append(indexName)
            .Where(name => !earlier.ContainsKey(name) && Path.Exists(Path.Combine(path, name)))
            .ToList();
        return inTheWay.Count == 0
            ? earlier
            : throw new InputException(
                $"--out {path} holds {Spelling.List(inTheWay)}, which this command did not write and will not replace. Choose another folder, or move that away."
            );
    }

    private JsonObject? ListedFiles()
    {
        try
        {
            string index = Path.Combine(path, indexName);
            return
                File.Exists(index)
                && JsonNode.Parse(File.ReadAllText(index)) is JsonObject root
                && root.ContainsKey("format")
                ? root["files"] as JsonObject
                : null;
        }
        catch (Exception notOurs) when (notOurs is JsonException or ArgumentException)
        {
            return null;
        }
    }

    private string KeepCopies(List<string> names)
    {
        string keep = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => Path.Combine(path, $"edited-{n}"))
            .First(folder => !Path.Exists(folder));
        Directory.CreateDirectory(keep);
        foreach (string name in names)
            File.Copy(Path.Combine(path, name), Path.Combine(keep, name));
        return keep;
    }

    private void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"--out {path} cannot be written: {refused.Message.TrimEnd('.')}. "
                    + "Free some space, close programs that have its files open, or choose another folder. An earlier result there is unchanged."
            );
        }
    }
}
