using GeoNetDesign.Gis.Features;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats.GeoPackages;

/// <summary>Opens a GeoPackage without ever writing to it or beside it, and words SQLite's errors for users.</summary>
internal static class GeoPackageConnection
{
    private const int LockTimeoutSeconds = 5;

    // A view can give rows for ever. Ten of SQLite's steps for each byte of the file is far beyond any honest query.
    private const int StepsPerCheck = 100_000;
    private const int BytesPerCheck = 10_000;
    private const int ChecksForAnyFile = 100;
    private const long BytesAllowedForLog = InputFile.MaxBytes / 100;

    private static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    public static T Use<T>(InputFile file, Func<SqliteConnection, T> read)
    {
        if (!file.ReadStart(Signature.Length).SequenceEqual(Signature))
            throw file.Corrupt("it does not start as a GeoPackage does");

        bool hasLog = File.Exists(file.Path + "-wal") || File.Exists(file.Path + "-journal");
        try
        {
            using var database = new SqliteConnection(ConnectionString(file, hasLog));
            database.Open();
            LimitSteps(database, new FileInfo(file.Path).Length + (hasLog ? BytesAllowedForLog : 0));
            return read(database);
        }
        catch (SqliteException error)
        {
            throw Explain(file, error);
        }
    }

    private static string ConnectionString(InputFile file, bool hasLog)
    {
        string[] segments = Path.GetFullPath(file.Path).Split(Path.DirectorySeparatorChar);
        string uri = "file:" + string.Join('/', segments.Select(Uri.EscapeDataString));

        // While a GIS has the file open, its latest edits are in the log, which an immutable connection would miss.
        var builder = new SqliteConnectionStringBuilder
        {
            DataSource = hasLog ? uri : uri + "?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
            DefaultTimeout = LockTimeoutSeconds,
        };
        return builder.ToString();
    }

    private static void LimitSteps(SqliteConnection database, long dataBytes)
    {
        long checksLeft = ChecksForAnyFile + dataBytes / BytesPerCheck;

        // SQLite interrupts the query when this returns anything but 0.
        int Check(object state)
        {
            checksLeft--;
            return checksLeft < 0 ? 1 : 0;
        }

        SQLitePCL.raw.sqlite3_progress_handler(database.Handle, StepsPerCheck, Check, null);
    }

    private static InputException Explain(InputFile file, SqliteException error) =>
        error.SqliteErrorCode switch
        {
            SQLitePCL.raw.SQLITE_BUSY => new InputException(
                $"{file.Name} is locked by a program that is writing to it. Save your edits there and try again."
            ),
            SQLitePCL.raw.SQLITE_INTERRUPT => new InputException(
                $"{file.Name} has a view that gives far more than the file holds. Save the layer as a plain table."
            ),
            _ => file.Corrupt($"it cannot be read as a GeoPackage ({error.Message.TrimEnd('.')})"),
        };
}
