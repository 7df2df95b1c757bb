using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// A folder that a result goes into. The result's index file lists its files with their hashes. From that the next run
/// knows what it may replace, and which of those files somebody has edited since. Everything else is left alone.
/// </summary>
internal sealed class OutputFolder
{
    private readonly string path;
    private readonly string indexName;

    private OutputFolder(string path, string indexName)
    {
        this.path = path;
        this.indexName = indexName;
    }

    /// <summary>Finds out before the work, not after it, that the result can be written without harm.</summary>
    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="indexName">The name of the result's index file.</param>
    /// <param name="names">The names of its other files.</param>
    /// <param name="inputs">The paths that are read, none of which may be replaced.</param>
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
        folder.ExplainingRefusals(() =>
        {
            folder.RequireWritable();
            if (Directory.Exists(path))
                folder.RequireNoInputReplaced([.. names], inputs);
        });
        return folder;
    }

    /// <summary>
    /// Writes the files and their index. If anything fails or is cancelled, the earlier result stays as it was.
    /// </summary>
    public void Replace(IReadOnlyList<OutputFile> files, JsonObject index, Findings findings, SearchBudget budget) =>
        ExplainingRefusals(() =>
        {
            Directory.CreateDirectory(path);
            using var swap = new FolderSwap(path);
            Stage(files, index, swap, budget);

            string[] names = [.. files.Select(file => file.Name)];
            var earlier = EarlierFiles(names);
            var edited = earlier
                .Keys.Where(name => name != indexName && FileHash.Sha256(PathOf(name)) != earlier[name])
                .ToList();
            budget.Cancellation.ThrowIfCancellationRequested();
            KeepCopies(edited, findings);
            WarnOfOpenDatabases(earlier.Keys, findings);

            // A database's log goes with it, or SQLite would play that into the new file. The index leaves first and
            // comes last, so a folder that is caught in between is never taken for a whole result.
            var logs = earlier.Keys.SelectMany(DatabaseLogs.NamesFor).Where(log => File.Exists(PathOf(log)));
            swap.Commit([.. earlier.Keys, .. logs], [.. names, indexName]);
        });

    private string PathOf(string name) => Path.Combine(path, name);

    private void RequireWritable()
    {
        string existing = Path.GetFullPath(path);
        while (!Path.Exists(existing))
            existing = Path.GetDirectoryName(existing)
                ?? throw new DirectoryNotFoundException("Its drive does not exist.");
        if (File.Exists(existing))
            throw new InputException($"--out {path}: {existing} is a file. Name a folder.");

        string probe = Path.Combine(existing, $".geonet-probe-{Guid.NewGuid():N}");
        File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
    }

    private void RequireNoInputReplaced(string[] names, IEnumerable<string> inputs)
    {
        // Taking the swap undoes a run that was killed, so that the files are listed as they should be.
        using var swap = new FolderSwap(path);
        var replacedNames = names.Concat(EarlierFiles(names).Keys);
        var replaced = replacedNames.Select(name => FolderSwap.RealPath(PathOf(name))).ToHashSet();
        foreach (string input in inputs.Where(File.Exists))
        {
            if (replaced.Contains(FolderSwap.RealPath(input)))
                throw new InputException(
                    $"{input} is an input, and --out {path} would replace it. Choose another folder."
                );
        }
    }

    /// <summary>
    /// Writes the files side by side into the swap's hidden folder, and then the index with their hashes.
    /// </summary>
    private void Stage(IReadOnlyList<OutputFile> files, JsonObject index, FolderSwap swap, SearchBudget budget)
    {
        string WriteAndHash(int number)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            string staged = swap.Stage(files[number].Name);
            files[number].WriteAt(staged);
            return FileHash.Sha256(staged);
        }

        string[] hashes = Trials.All(files.Count, budget, WriteAndHash);
        index["files"] = Json.Object(files.Index(), file => file.Item.Name, file => hashes[file.Index]);
        var indexFile = OutputFile.Streamed(indexName, stream => JsonSerializer.Serialize(stream, index, Json.Style));
        indexFile.WriteAt(swap.Stage(indexName));
    }

    /// <summary>
    /// The hashes that the earlier result lists, by file, for those that are still here. Its index comes first.
    /// </summary>
    /// <exception cref="InputException">
    /// Other files are in the way of the new names, or a database is being edited.
    /// </exception>
    private OrderedDictionary<string, string> EarlierFiles(string[] newNames)
    {
        OrderedDictionary<string, string> earlier = [];
        if (ListedFiles() is { } listed)
        {
            earlier[indexName] = "";
            foreach (var (name, hash) in listed)
            {
                // An index may come from anywhere, so only plain names in this folder count.
                if (name == Path.GetFileName(name) && File.Exists(PathOf(name)))
                    earlier[name] = hash?.ToString() ?? "";
            }
        }

        RequireNoUnsavedDatabase(earlier.Keys);
        RequireFree(newNames.Append(indexName).Where(name => !earlier.ContainsKey(name)));
        return earlier;
    }

    private void RequireNoUnsavedDatabase(IEnumerable<string> names)
    {
        if (names.Select(PathOf).FirstOrDefault(DatabaseLogs.HoldChanges) is { } open)
            throw new InputException(
                $"{open} is open in a program that has changed it. Close it there, or choose another folder."
            );
    }

    private void RequireFree(IEnumerable<string> names)
    {
        var inTheWay = names.Where(name => Path.Exists(PathOf(name))).ToList();
        if (inTheWay.Count == 0)
            return;
        throw new InputException(
            $"--out {path} holds {Spelling.List(inTheWay)}, which this command did not write and will not replace. "
                + "Choose another folder, or move that away."
        );
    }

    /// <summary>Null if there is no index, or the file of that name is not one of ours.</summary>
    private JsonObject? ListedFiles()
    {
        if (!File.Exists(PathOf(indexName)))
            return null;
        try
        {
            var root = JsonNode.Parse(File.ReadAllText(PathOf(indexName))) as JsonObject;
            return root?.ContainsKey("format") == true ? root["files"] as JsonObject : null;
        }
        catch (Exception notOurs) when (notOurs is JsonException or ArgumentException)
        {
            return null;
        }
    }

    private void KeepCopies(List<string> edited, Findings findings)
    {
        if (edited.Count == 0)
            return;

        var candidates = Enumerable.Range(1, int.MaxValue - 1).Select(number => PathOf($"edited-{number}"));
        string copies = candidates.First(folder => !Path.Exists(folder));
        Directory.CreateDirectory(copies);
        foreach (string name in edited)
            File.Copy(PathOf(name), Path.Combine(copies, name));
        findings.Warn(
            $"{Spelling.List(edited)} in {path} had been edited since the last run; a copy is kept in {copies}."
        );
    }

    private void WarnOfOpenDatabases(IEnumerable<string> names, Findings findings)
    {
        foreach (string open in names.Select(PathOf).Where(DatabaseLogs.IsOpenForEditing))
        {
            findings.Warn(
                $"{open} was opened for editing in a program that still has it. "
                    + "Reload its layers there, as edits that are saved before that go to the replaced file."
            );
        }
    }

    private void ExplainingRefusals(Action action)
    {
        try
        {
            action();
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"--out {path} cannot be written: {refused.Message.TrimEnd('.')}. "
                    + "Free some space, close programs that have its files open, or choose another folder. "
                    + "An earlier result there is unchanged."
            );
        }
    }
}
