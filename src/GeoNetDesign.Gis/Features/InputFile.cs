using System.Text;
using GeoNetDesign.Gis.Text;
using Paths = System.IO.Path;

namespace GeoNetDesign.Gis.Features;

/// <summary>A file to read, with the name that messages call it by, which differs inside an archive.</summary>
internal sealed record InputFile(string Path, string Name)
{
    /// <summary>
    /// The largest file, and the most that an archive may unpack to. A country's roads are a tenth of it.
    /// </summary>
    public const long MaxBytes = 2_000_000_000;

    private const int MaxFilesToSuggestFrom = 2000;
    private const int BytesPerRead = 1 << 24;
    private const int BytesToRecogniseBy = 1 << 16;

    /// <summary>Stops the reading. A reader tests it for each record, and the file's sidecars inherit it.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The extension, in lower case and with its dot.</summary>
    public string Extension => Paths.GetExtension(Path).ToLowerInvariant();

    /// <summary>The name without its folder and extension.</summary>
    public string Stem => Paths.GetFileNameWithoutExtension(Name);

    public static InputFile At(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a file in it.");
        if (!File.Exists(path))
            throw Missing(path);
        return WithinSizeLimit(path, name: path);
    }

    /// <summary>The file beside this one with another extension, in any case, or null.</summary>
    public InputFile? Sidecar(string extension)
    {
        string wanted = Paths.ChangeExtension(Paths.GetFullPath(Path), extension);
        string? found = File.Exists(wanted) ? wanted : FindInAnyCase(wanted);
        if (found is null)
            return null;
        string name = Paths.ChangeExtension(Name, Paths.GetExtension(found));
        return WithinSizeLimit(found, name) with { Cancellation = Cancellation };
    }

    public FileStream Open()
    {
        var stream = OpenShared();
        if (stream.CanSeek)
            return stream;

        // Telling the format takes the first bytes, which a pipe would not give again.
        stream.Dispose();
        throw new InputException($"{Name} is a pipe or a device. Save its content to a file and name that.");
    }

    public byte[] ReadBytes()
    {
        using var stream = Open();
        byte[] bytes = new byte[stream.Length];
        for (int start = 0; start < bytes.Length; start += BytesPerRead)
        {
            Cancellation.ThrowIfCancellationRequested();
            stream.ReadExactly(bytes, start, Math.Min(BytesPerRead, bytes.Length - start));
        }
        return bytes;
    }

    /// <summary>The first bytes of the file; fewer if it is shorter.</summary>
    public ReadOnlySpan<byte> ReadStart(int count)
    {
        using var stream = Open();
        byte[] bytes = new byte[count];
        int length = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        return bytes.AsSpan(0, length);
    }

    /// <summary>Enough of the text to tell its format by. Only its ASCII can be relied on.</summary>
    public string ReadStartAsText()
    {
        var utf8 = TextDecoding.ToUtf8(ReadStart(BytesToRecogniseBy).ToArray(), Name, chosen: null, warnings: []);
        return Encoding.UTF8.GetString(utf8.Span);
    }

    public string ReadText(Encoding? chosen = null, ICollection<string>? warnings = null)
    {
        var utf8 = TextDecoding.ToUtf8(ReadBytes(), Name, chosen, warnings ?? []);
        return Encoding.UTF8.GetString(utf8.Span);
    }

    public InputException Corrupt(string what) => new($"{Name} is damaged: {what}. Export or download it again.");

    private FileStream OpenShared()
    {
        try
        {
            // A spreadsheet or a GIS may hold the file open for writing.
            return new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{Name} cannot be read: {error.Message} Check its permissions, and close what has it open."
            );
        }
    }

    private static InputFile WithinSizeLimit(string path, string name)
    {
        long size = new FileInfo(path).Length;
        if (size > MaxBytes)
        {
            throw new InputException(
                $"{name} is {size / 1e9:0.0} GB, over the limit of {MaxBytes / 1e9:0} GB. "
                    + "Clip it to the area that you plan."
            );
        }
        return new InputFile(path, name);
    }

    private static InputException Missing(string path)
    {
        string subject = path.Length == 0 ? "A file with an empty name" : path;
        string suggestion = Spelling.Suggest(Paths.GetFileName(path), NamesBeside(path));
        string remedy = suggestion.Length > 0 ? suggestion : " Check the path.";
        return new InputException($"{subject} does not exist.{remedy}");
    }

    private static IEnumerable<string> NamesBeside(string path)
    {
        string? folder = Paths.GetDirectoryName(path);
        if (string.IsNullOrEmpty(folder))
            folder = ".";
        if (!Directory.Exists(folder))
            return [];
        var files = FilesIn(folder).Take(MaxFilesToSuggestFrom);
        return files.Select(file => Paths.GetFileName(file)).Order(StringComparer.Ordinal);
    }

    private static string? FindInAnyCase(string path)
    {
        var files = FilesIn(Paths.GetDirectoryName(path)!).Order(StringComparer.Ordinal);
        return files.FirstOrDefault(file => file.Equals(path, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The default options pass over what is hidden or may not be read.</summary>
    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.EnumerateFiles(folder, "*", new EnumerationOptions());
}
