using System.Runtime.InteropServices;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Makes a change of many files in a folder appear at once. While this lives, the folder's path shows a twin made of hard links, and the real
/// folder lies hidden beside it. Linux can exchange two folders in one step, so whenever the process is killed, the path shows one of them whole.
/// </summary>
internal sealed partial class AtomicFolderSwap : IDisposable
{
    private const int MostEntries = 5000;
    private const int WorkingDirectory = -100,
        ExchangeBoth = 2;

    private readonly string shown;

    private AtomicFolderSwap(string shown) => this.shown = shown;

    /// <summary>Where the real folder lies meanwhile.</summary>
    public string Hidden => HiddenOf(shown);

    /// <summary>Null where the system, the rights or the size of the folder do not allow it.</summary>
    /// <param name="folder">A full path without links.</param>
    /// <param name="work">The name of a subfolder that the twin does without.</param>
    public static AtomicFolderSwap? For(string folder, string work)
    {
        if (!OperatingSystem.IsLinux() || Path.GetDirectoryName(folder) is null || Path.Exists(HiddenOf(folder)))
            return null;
        try
        {
            int left = MostEntries;
            if (Mirror(new DirectoryInfo(folder), HiddenOf(folder), work, ref left) && Exchange(folder))
                return new AtomicFolderSwap(folder);
        }
        catch (Exception refused)
            when (refused
                    is IOException
                        or UnauthorizedAccessException
                        or EntryPointNotFoundException
                        or DllNotFoundException
            )
        {
            // The journal alone has to do.
        }
        if (Directory.Exists(HiddenOf(folder)))
            Directory.Delete(HiddenOf(folder), recursive: true);
        return null;
    }

    /// <summary>Clears the hidden folder, be it the twin or what a killed run has left. Whatever somebody else has put there alone is moved over.</summary>
    /// <param name="folder">A full path without links.</param>
    /// <param name="work">A subfolder that goes whole.</param>
    /// <param name="list">A file in the hidden folder's <paramref name="work"/>, or else in the folder's, that names the files of the change.</param>
    public static void Clear(string folder, string work, string list)
    {
        string hidden = HiddenOf(folder);
        if (!Directory.Exists(hidden))
            return;
        var ours = new[] { hidden, folder }
            .Select(side => Path.Combine(side, work, list))
            .Where(File.Exists)
            .SelectMany(File.ReadAllLines)
            .ToHashSet();
        foreach (var entry in new DirectoryInfo(hidden).GetFileSystemInfos().Where(entry => entry.Name != work))
        {
            if (!ours.Contains(entry.Name))
                Merge(entry, Path.Combine(folder, entry.Name));
            else if (entry is FileInfo)
                entry.Delete();
        }
        Directory.Delete(hidden, recursive: true);
    }

    public void Dispose()
    {
        if (!Exchange(shown))
            throw new IOException($"The folder cannot be brought back from {Hidden}");
    }

    private static string HiddenOf(string folder) =>
        Path.Combine(Path.GetDirectoryName(folder) ?? folder, $".{Path.GetFileName(folder)}.geonet-twin");

    private static bool Exchange(string folder) =>
        RenameAt(WorkingDirectory, folder, WorkingDirectory, HiddenOf(folder), ExchangeBoth) == 0;

    private static void Merge(FileSystemInfo entry, string target)
    {
        if (entry is DirectoryInfo { LinkTarget: null } inner && Directory.Exists(target))
            Array.ForEach(inner.GetFileSystemInfos(), each => Merge(each, Path.Combine(target, each.Name)));
        else if (!Path.Exists(target) && new FileInfo(target).LinkTarget is null)
            Directory.Move(entry.FullName, target);
    }

    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    private static bool Mirror(DirectoryInfo source, string target, string? skipped, ref int left)
    {
        Directory.CreateDirectory(target, source.UnixFileMode | UnixFileMode.UserWrite);
        foreach (var entry in source.EnumerateFileSystemInfos().Where(entry => entry.Name != skipped))
        {
            string twin = Path.Combine(target, entry.Name);
            if (
                --left < 0
                || !(
                    entry is DirectoryInfo { LinkTarget: null } inner
                        ? Mirror(inner, twin, null, ref left)
                        : Link(entry.FullName, twin) == 0
                )
            )
                return false;
        }
        return true;
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string existing, string added);

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt(int firstFolder, string first, int secondFolder, string second, int flags);
}
