using GeoNetDesign.Gis.Features;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats.GeoPackages;

/// <summary>Opens a GeoPackage without ever writing to it or beside it, and words SQLite's errors for users.</summary>
internal static class GeoPackageConnection
{
    private const int LockTimeoutSeconds = 5;

    // A view can give rows for ever. Ten of SQLite's steps for each byte of the file is far beyond any honest query.
    private const int StepsPerByte = 10;
    private const long StepsForAnyFile = 10_000_000;
    private const int StepsPerCheck = 1000;
    private const long BytesAllowedForLog = InputFile.MaxBytes / 100;

    public static ReadOnlySpan<byte> Signature => "SQLite format 3\0"u8;

    public static T Use<T>(InputFile file, Func<SqliteConnection, T> read)
    {
        if (!file.ReadStart(Signature.Length).SequenceEqual(Signature))
            throw file.Corrupt("it does not start as a GeoPackage does");

        bool hasLog = File.Exists(file.Path + "-wal") || File.Exists(file.Path + "-journal");
        try
        {
            using var database = new SqliteConnection(ConnectionString(file, hasLog));
            database.Open();
            GeoPackageFunctions.AddTo(database);
            LimitSteps(database, new FileInfo(file.Path).Length + (hasLog ? BytesAllowedForLog : 0), file.Cancellation);
            return read(database);
        }
        catch (SqliteException error)
        {
            file.Cancellation.ThrowIfCancellationRequested();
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

    private static void LimitSteps(SqliteConnection database, long dataBytes, CancellationToken cancellation)
    {
        long stepsLeft = StepsForAnyFile + StepsPerByte * dataBytes;

        // SQLite interrupts the query when this returns anything but 0.
        int Check(object state)
        {
            stepsLeft -= StepsPerCheck;
            return stepsLeft < 0 || cancellation.IsCancellationRequested ? 1 : 0;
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
