namespace GeoNetDesign.Planning.Storage;

/// <summary>The files that SQLite keeps beside a GeoPackage while a program such as QGIS edits it.</summary>
internal static class DatabaseLogs
{
    // Each connection to a database with a log holds a lock on this byte of the shared file.
    private const int InUseByte = 128;

    public static string[] NamesFor(string database) => [$"{database}-wal", $"{database}-shm"];

    /// <summary>Whether the database's latest changes are still in its log.</summary>
    public static bool HoldChanges(string database) => new FileInfo($"{database}-wal") is { Exists: true, Length: > 0 };

    public static bool IsOpenForEditing(string database)
    {
        // .NET cannot lock a part of a file on macOS.
        string sharedFile = $"{database}-shm";
        if (!File.Exists(sharedFile) || OperatingSystem.IsMacOS())
            return false;

        try
        {
            using var shared = new FileStream(sharedFile, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            shared.Lock(InUseByte, 1);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
