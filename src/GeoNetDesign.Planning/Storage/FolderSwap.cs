using GeoNetDesign.Gis;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Exchanges some files of a folder for new ones, all or none. New files are staged in a hidden subfolder and moved in
/// by renaming, behind an <see cref="AtomicFolderSwap"/> where there can be one. A journal lets a failed exchange be
/// rolled back at once, and a killed one by the next run. Until this is disposed, the folder is locked against other
/// processes that would do the same.
/// </summary>
internal sealed class FolderSwap : IDisposable
{
    private const int LockAttempts = 50;
    private const int MillisecondsBetweenAttempts = 100;
    private const string LockName = ".geonet-lock";
    private const string WorkName = ".geonet-swap";

    // This file lists the incoming files. It exists only while an exchange is unfinished.
    private const string JournalName = "journal";

    // This file lists both the outgoing and the incoming files.
    private const string ChangeListName = "names";

    private readonly FileStream lockFile;

    // This is where the real folder lies, which is elsewhere during an atomic swap.
    private string folder;

    public FolderSwap(string folder)
    {
        this.folder = RealPath(folder);
        lockFile = Lock(folder);
        try
        {
            CleanUp();
        }
        catch
        {
            lockFile.Dispose();
            throw;
        }
    }

    private string WorkFolder => Path.Combine(folder, WorkName);

    private string StagingFolder => Path.Combine(WorkFolder, "new");

    private string BackupFolder => Path.Combine(WorkFolder, "old");

    private string Journal => Path.Combine(WorkFolder, JournalName);

    private string PendingJournal => Journal + ".part";

    /// <summary>The full path with every symbolic link in it resolved. The file need not exist.</summary>
    public static string RealPath(string file)
    {
        string fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(file));
        string? parent = Path.GetDirectoryName(fullPath);
        if (parent is null)
            return fullPath;

        string inRealParent = Path.Combine(RealPath(parent), Path.GetFileName(fullPath));
        if (!Path.Exists(inRealParent))
            return inRealParent;

        var linkTarget = File.ResolveLinkTarget(inRealParent, returnFinalTarget: true);
        return linkTarget is null ? inRealParent : RealPath(linkTarget.FullName);
    }

    /// <summary>Brings back the earlier result for a reader, if a run was killed during an exchange.</summary>
    public static void Recover(string folder)
    {
        if (File.Exists(Path.Combine(folder, WorkName, JournalName)))
            new FolderSwap(folder).Dispose();
    }

    /// <summary>Where to write the new file of this name.</summary>
    public string Stage(string name)
    {
        var staging = Directory.CreateDirectory(StagingFolder);
        return Path.Combine(staging.FullName, name);
    }

    /// <summary>Moves the outgoing files away and the staged ones in, each in the order given.</summary>
    public void Commit(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming)
    {
        Directory.CreateDirectory(BackupFolder);
        File.WriteAllLines(Path.Combine(WorkFolder, ChangeListName), outgoing.Concat(incoming));
        File.WriteAllLines(PendingJournal, incoming);

        string visibleFolder = folder;
        using var atomicSwap = AtomicFolderSwap.TryBegin(folder, WorkName);
        try
        {
            folder = atomicSwap?.HiddenFolder ?? visibleFolder;
            Exchange(outgoing, incoming);
        }
        finally
        {
            RollBackIfUnfinished();
            folder = visibleFolder;
        }
    }

    public void Dispose()
    {
        using (lockFile)
            CleanUp();
    }

    private static FileStream Lock(string folder)
    {
        string path = Path.Combine(folder, LockName);
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return OpenExclusively(path);
            }
            catch (IOException) when (attempt < LockAttempts)
            {
                Thread.Sleep(MillisecondsBetweenAttempts);
            }
            catch (IOException) when (File.Exists(path))
            {
                throw new InputException(
                    $"--out {folder} is being written by another run. Wait for it, or choose another folder."
                );
            }
        }
    }

    private static FileStream OpenExclusively(string path) =>
        new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 1, FileOptions.DeleteOnClose);

    private void Exchange(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming)
    {
        File.Move(PendingJournal, Journal);
        foreach (string name in outgoing)
            File.Move(Path.Combine(folder, name), Path.Combine(BackupFolder, name));
        foreach (string name in incoming)
            File.Move(Stage(name), Path.Combine(folder, name));
        File.Delete(Journal);
    }

    /// <summary>Removes what any exchange has left behind. It is safe to kill this and run it again.</summary>
    private void CleanUp()
    {
        RollBackIfUnfinished();
        AtomicFolderSwap.DeleteHidden(folder, WorkName, ChangeListName);
        if (Directory.Exists(WorkFolder))
            Directory.Delete(WorkFolder, recursive: true);
    }

    private void RollBackIfUnfinished()
    {
        if (!File.Exists(Journal))
            return;

        string[] incoming = File.ReadAllLines(Journal);
        foreach (string name in incoming.Reverse())
            MoveBackToStaging(name);
        RestoreBackups(lastName: incoming.LastOrDefault());
        File.Delete(Journal);
    }

    private void MoveBackToStaging(string name)
    {
        // A damaged journal must not reach outside the folder.
        if (name != Path.GetFileName(name))
            return;

        string staged = Stage(name);
        string installed = Path.Combine(folder, name);
        if (!File.Exists(staged) && File.Exists(installed))
            File.Move(installed, staged);
    }

    /// <param name="lastName">The file that an exchange moves in last. It is also restored last.</param>
    private void RestoreBackups(string? lastName)
    {
        var backups = Directory.GetFiles(BackupFolder).OrderBy(file => Path.GetFileName(file) == lastName);
        foreach (string backup in backups)
            File.Move(backup, Path.Combine(folder, Path.GetFileName(backup)));
    }
}
