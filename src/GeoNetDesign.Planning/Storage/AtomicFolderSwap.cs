using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Makes a change of many files in a folder appear at once. Until this is disposed, the folder's path shows a twin
/// made of hard links, and the real folder lies hidden beside it. Linux can exchange two folders in one step, so
/// whenever the process is killed, the path shows one of them whole.
/// </summary>
internal sealed partial class AtomicFolderSwap : IDisposable
{
    private const int MaxEntries = 5000;

    // These are AT_FDCWD and RENAME_EXCHANGE in renameat2(2).
    private const int WorkingDirectory = -100;
    private const int RenameExchange = 2;

    private readonly string folder;

    private AtomicFolderSwap(string folder) => this.folder = folder;

    /// <summary>Where the real folder lies until this is disposed.</summary>
    public string HiddenFolder => HiddenPath(folder);

    /// <summary>Returns null where the system, the rights or the size of the folder do not allow a twin.</summary>
    /// <param name="folder">A full path without links.</param>
    /// <param name="workName">The name of a subfolder that is left out of the twin.</param>
    public static AtomicFolderSwap? TryBegin(string folder, string workName)
    {
        string hidden = HiddenPath(folder);
        bool isRoot = Path.GetDirectoryName(folder) is null;
        if (!OperatingSystem.IsLinux() || isRoot || Path.Exists(hidden))
            return null;

        if (TryShowTwin(folder, workName))
            return new AtomicFolderSwap(folder);

        if (Directory.Exists(hidden))
            Directory.Delete(hidden, recursive: true);
        return null;
    }

    /// <summary>
    /// Deletes the hidden folder, be it the twin or what a killed run has left. Whatever somebody else has put there,
    /// and only there, is first moved to the visible folder.
    /// </summary>
    /// <param name="folder">A full path without links.</param>
    /// <param name="workName">The name of a subfolder that is deleted whole.</param>
    /// <param name="listName">A file in that subfolder, on either side, that lists the files of the change.</param>
    public static void DeleteHidden(string folder, string workName, string listName)
    {
        string hidden = HiddenPath(folder);
        if (!Directory.Exists(hidden))
            return;

        string[] lists = [Path.Combine(hidden, workName, listName), Path.Combine(folder, workName, listName)];
        var changedNames = lists.Where(File.Exists).SelectMany(File.ReadAllLines).ToHashSet();
        foreach (var entry in new DirectoryInfo(hidden).GetFileSystemInfos())
        {
            if (entry.Name == workName)
                continue;
            if (!changedNames.Contains(entry.Name))
                MoveIfMissing(entry, Path.Combine(folder, entry.Name));
            else if (entry is FileInfo)
                entry.Delete();
        }
        Directory.Delete(hidden, recursive: true);
    }

    /// <summary>Brings the real folder back, and hides the twin.</summary>
    public void Dispose()
    {
        if (!TryExchangeWithHidden(folder))
            throw new IOException($"The folder cannot be brought back from {HiddenFolder}");
    }

    private static string HiddenPath(string folder)
    {
        string parent = Path.GetDirectoryName(folder) ?? folder;
        return Path.Combine(parent, $".{Path.GetFileName(folder)}.geonet-twin");
    }

    [SupportedOSPlatform("linux")]
    private static bool TryShowTwin(string folder, string workName)
    {
        try
        {
            int entriesLeft = MaxEntries;
            if (!TryMirror(new DirectoryInfo(folder), HiddenPath(folder), workName, ref entriesLeft))
                return false;
            return TryExchangeWithHidden(folder);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            // The caller's journal alone has to protect the change.
            return false;
        }
    }

    private static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or EntryPointNotFoundException or DllNotFoundException;

    private static bool TryExchangeWithHidden(string folder) =>
        RenameAt(WorkingDirectory, folder, WorkingDirectory, HiddenPath(folder), RenameExchange) == 0;

    /// <summary>Copies a tree of folders, with a hard link for each file.</summary>
    [SupportedOSPlatform("linux")]
    private static bool TryMirror(DirectoryInfo source, string target, string? skippedName, ref int entriesLeft)
    {
        Directory.CreateDirectory(target, source.UnixFileMode | UnixFileMode.UserWrite);
        foreach (var entry in source.EnumerateFileSystemInfos())
        {
            if (entry.Name == skippedName)
                continue;
            if (entriesLeft == 0)
                return false;
            entriesLeft--;

            string twin = Path.Combine(target, entry.Name);
            bool isMirrored;
            if (entry is DirectoryInfo { LinkTarget: null } subfolder)
                isMirrored = TryMirror(subfolder, twin, skippedName: null, ref entriesLeft);
            else
                isMirrored = Link(entry.FullName, twin) == 0;
            if (!isMirrored)
                return false;
        }
        return true;
    }

    /// <summary>Moves an entry unless the target exists. Two folders of the same name are merged.</summary>
    private static void MoveIfMissing(FileSystemInfo entry, string target)
    {
        if (entry is DirectoryInfo { LinkTarget: null } subfolder && Directory.Exists(target))
        {
            foreach (var child in subfolder.GetFileSystemInfos())
                MoveIfMissing(child, Path.Combine(target, child.Name));
        }
        else if (!Path.Exists(target) && new FileInfo(target).LinkTarget is null)
        {
            Directory.Move(entry.FullName, target);
        }
    }

    [LibraryImport("libc", EntryPoint = "link", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Link(string existing, string added);

    [LibraryImport("libc", EntryPoint = "renameat2", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RenameAt(int firstFolder, string first, int secondFolder, string second, int flags);
}
