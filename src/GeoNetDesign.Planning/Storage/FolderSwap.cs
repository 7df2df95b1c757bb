using GeoNetDesign.Gis;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Exchanges some files of a folder for new ones, all or none. New files are staged in a hidden subfolder and moved in by
/// renaming, behind a <see cref="AtomicFolderSwap"/> where there can be one. A journal lets a failed exchange be undone at once, and one
/// that was killed by the next run. While one of these lives, no other process gets one for the same folder.
/// </summary>
internal sealed class FolderSwap : IDisposable
{
    private const int LockAttempts = 50;
    private const string Work = ".geonet-swap",
        Names = "names";

    private readonly FileStream held;
    private string folder;

    public FolderSwap(string folder)
    {
        this.folder = RealPath(folder);
        held = Lock(folder);
        try
        {
            Tidy();
        }
        catch
        {
            held.Dispose();
            throw;
        }
    }

    private string WorkFolder => Path.Combine(folder, Work);

    private string Journal => Path.Combine(WorkFolder, "journal");

    public static string RealPath(string file)
    {
        file = Path.TrimEndingDirectorySeparator(Path.GetFullPath(file));
        if (Path.GetDirectoryName(file) is not { } parent)
            return file;
        file = Path.Combine(RealPath(parent), Path.GetFileName(file));
        return Path.Exists(file) && File.ResolveLinkTarget(file, returnFinalTarget: true) is { } target
            ? RealPath(target.FullName)
            : file;
    }

    /// <summary>For a reader: brings back the earlier result, if a run was killed in the exchange.</summary>
    public static void Recover(string folder)
    {
        if (File.Exists(Path.Combine(folder, Work, "journal")))
            new FolderSwap(folder).Dispose();
    }

    /// <summary>Where to write the new file of this name.</summary>
    public string Stage(string name) =>
        Path.Combine(Directory.CreateDirectory(Path.Combine(WorkFolder, "new")).FullName, name);

    /// <summary>Moves the outgoing files away and the staged ones in, each in the order given.</summary>
    public void Commit(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming)
    {
        Directory.CreateDirectory(Path.Combine(WorkFolder, "old"));
        File.WriteAllLines(Path.Combine(WorkFolder, Names), outgoing.Concat(incoming));
        File.WriteAllLines(Journal + ".part", incoming);
        string shown = folder;
        using var standIn = AtomicFolderSwap.For(folder, Work);
        try
        {
            folder = standIn?.Hidden ?? folder;
            Exchange(outgoing, incoming);
        }
        finally
        {
            TakeBack();
            folder = shown;
        }
    }

    public void Dispose()
    {
        using (held)
            Tidy();
    }

    private void Exchange(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming)
    {
        File.Move(Journal + ".part", Journal);
        foreach (string name in outgoing)
            File.Move(Path.Combine(folder, name), Path.Combine(WorkFolder, "old", name));
        foreach (string name in incoming)
            File.Move(Stage(name), Path.Combine(folder, name));
        File.Delete(Journal);
    }

    private static FileStream Lock(string folder)
    {
        string path = Path.Combine(folder, ".geonet-lock");
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return new FileStream(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (IOException) when (attempt == LockAttempts && File.Exists(path))
            {
                throw new InputException(
                    $"--out {folder} is being written by another run. Wait for it, or choose another folder."
                );
            }
            catch (IOException) when (attempt < LockAttempts)
            {
                Thread.Sleep(100);
            }
        }
    }

    /// <summary>It can itself be killed and run again.</summary>
    private void Tidy()
    {
        TakeBack();
        AtomicFolderSwap.Clear(folder, Work, Names);
        if (Directory.Exists(WorkFolder))
            Directory.Delete(WorkFolder, recursive: true);
    }

    /// <summary>Takes back an exchange that did not finish.</summary>
    private void TakeBack()
    {
        if (File.Exists(Journal))
        {
            string[] incoming = File.ReadAllLines(Journal);
            foreach (string name in incoming.Reverse().Where(name => name == Path.GetFileName(name)))
            {
                if (!File.Exists(Stage(name)) && File.Exists(Path.Combine(folder, name)))
                    File.Move(Path.Combine(folder, name), Stage(name));
            }
            foreach (
                string old in Directory
                    .GetFiles(Path.Combine(WorkFolder, "old"))
                    .OrderBy(file => Path.GetFileName(file) == incoming.LastOrDefault())
            )
                File.Move(old, Path.Combine(folder, Path.GetFileName(old)));
            File.Delete(Journal);
        }
    }
}
