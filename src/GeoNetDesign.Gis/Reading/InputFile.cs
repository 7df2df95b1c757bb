using System.Text;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Reading;

/// <summary>A file to read, with the name that messages call it by, which differs inside an archive.</summary>
internal sealed record InputFile(string Path, string Name)
{
    /// <summary>The largest file, and the most that an archive may unpack to. A country's roads are a tenth of it.</summary>
    public const long MostBytes = 2_000_000_000;

    public string Extension => System.IO.Path.GetExtension(Path).ToLowerInvariant();

    public static InputFile At(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a file in it.");
        if (!File.Exists(path))
        {
            string folder = System.IO.Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
            var beside = Directory.Exists(folder)
                ? Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(2000)
                : [];
            string hint = Spelling.Suggest(
                System.IO.Path.GetFileName(path),
                beside.Select(file => System.IO.Path.GetFileName(file)).Order(StringComparer.Ordinal)
            );
            throw new InputException(
                $"{(path.Length == 0 ? "A file with an empty name" : path)} does not exist.{(hint.Length > 0 ? hint : " Check the path.")}"
            );
        }
        return new InputFile(path, path).Checked();
    }

    /// <summary>The file beside this one with another extension, in any case, or null.</summary>
    public InputFile? Sidecar(string extension)
    {
        string wanted = System.IO.Path.ChangeExtension(System.IO.Path.GetFullPath(Path), extension);
        string? found = File.Exists(wanted)
            ? wanted
            : Directory
                .EnumerateFiles(System.IO.Path.GetDirectoryName(wanted)!, "*", new EnumerationOptions())
                .Order(StringComparer.Ordinal)
                .FirstOrDefault(file => file.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return found is null
            ? null
            : new InputFile(found, System.IO.Path.ChangeExtension(Name, System.IO.Path.GetExtension(found))).Checked();
    }

    public FileStream Open()
    {
        try
        {
            // A spreadsheet or a GIS may hold the file open for writing.
            return new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{Name} cannot be read: {refused.Message} Check its permissions, and close what has it open."
            );
        }
    }

    public byte[] ReadBytes()
    {
        using var stream = Open();
        if (!stream.CanSeek)
            throw new InputException($"{Name} is a pipe or a device. Save its content to a file and name that.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public string ReadText(Encoding? chosen = null, ICollection<string>? warnings = null) =>
        Encoding.UTF8.GetString(TextDecoding.ToUtf8(ReadBytes(), Name, chosen, warnings ?? []).Span);

    public InputException Corrupt(string what) => new($"{Name} is damaged: {what}. Export or download it again.");

    private InputFile Checked() =>
        new FileInfo(Path).Length is > MostBytes and long size
            ? throw new InputException(
                $"{Name} is {size / 1e9:0.0} GB, over the limit of {MostBytes / 1e9:0} GB. Clip it to the area that you plan."
            )
            : this;
}
