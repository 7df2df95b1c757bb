using System.IO.Compression;
using System.IO.Hashing;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Shapefiles;

namespace GeoNetDesign.Gis.Formats;

/// <summary>
/// The GIS files of a zip or gzip archive, unpacked for as long as this lives. They get names of our own on disk, so
/// that no name in the archive decides where anything is written.
/// </summary>
internal sealed class Archive : IDisposable
{
    private const int MaxEntries = 10_000;
    private const int MaxFolderDepth = 32;
    private const int BufferBytes = 1 << 20;
    private const string ExtensionOfAnyContent = ".txt";

    // Sparse attribute tables pack a few hundred to one. Deflate's own limit, reached only by filler, is about 1,000.
    private const int MaxCompressionRatio = 900;
    private const long BytesAllowedAtAnyRatio = 100_000_000;

    private readonly InputFile archive;
    private readonly string folder = Directory.CreateTempSubdirectory("geonet-").FullName;
    private readonly List<UnpackedFile> files = [];
    private readonly byte[] buffer = new byte[BufferBytes];

    /// <summary>Files that differ only in extension get the same number, so that a shapefile stays together.</summary>
    private readonly Dictionary<string, int> numberOfStem = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="file">The archive.</param>
    /// <param name="isLayer">Whether an extension, in lower case, is that of a file worth unpacking.</param>
    public Archive(InputFile file, Func<string, bool> isLayer)
    {
        archive = file;
        try
        {
            using var stream = file.Open();
            if (ContentDetection.Detect(file) == Content.Gzip)
                UnpackGzip(stream, isLayer);
            else
                UnpackZip(stream, isLayer);
        }
        catch (Exception error)
        {
            Dispose();
            if (error is InvalidDataException or EndOfStreamException or NotSupportedException)
                throw file.Corrupt("it cannot be unpacked");
            if (error is IOException)
            {
                string reason = error.Message.TrimEnd('.');
                throw new InputException($"{Name} cannot be unpacked: {reason}. Unpack it yourself and name the file.");
            }
            throw;
        }
    }

    public string Name => archive.Name;

    public IReadOnlyList<UnpackedFile> Files => files;

    /// <summary>A KMZ and a workbook are zips too, but have readers of their own.</summary>
    public static bool IsArchive(InputFile file)
    {
        if (file.Extension is ".xlsx" or ".xlsm" or ".xls")
            return false;

        var content = ContentDetection.Detect(file);
        bool isNamedSo = file.Extension is ".zip" or ".shz" or ".gz";
        return content is Content.Gzip or Content.Zip || (isNamedSo && content is Content.Kmz or Content.Unknown);
    }

    /// <summary>Judges a zip by its directory alone. An entry cannot give more than it declares there.</summary>
    public static void CheckLimits(InputFile file, ZipArchive zip, IEnumerable<ZipArchiveEntry> wanted)
    {
        if (zip.Entries.Count > MaxEntries)
            throw UnpackByHand(file, $"has {zip.Entries.Count:N0} entries, over the limit of {MaxEntries:N0}");

        // Lengths are unsigned in the file, and added as doubles so that no sum can overflow.
        CheckUnpackedSize(file, wanted.Sum(entry => (double)(ulong)entry.Length));
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static void CheckUnpackedSize(InputFile file, double bytes)
    {
        bool isPackedTooWell =
            bytes > BytesAllowedAtAnyRatio && bytes > MaxCompressionRatio * (double)new FileInfo(file.Path).Length;
        if (bytes > InputFile.MaxBytes || isPackedTooWell)
        {
            throw new InputException(
                $"{file.Name} unpacks to {bytes / 1e6:N0} MB or more, "
                    + $"over the limit of {InputFile.MaxBytes / 1e6:N0} MB or {MaxCompressionRatio} times its size. "
                    + "Unpack it yourself, and clip the layer to the area that you plan."
            );
        }
    }

    private static InputException UnpackByHand(InputFile file, string problem) =>
        new($"{file.Name} {problem}. Unpack it and name the file that you need.");

    private void UnpackZip(Stream stream, Func<string, bool> isLayer)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read);
        var wanted = zip
            .Entries.Where(entry => IsWanted(PathOf(entry), isLayer))
            .OrderBy(PathOf, StringComparer.Ordinal)
            .ToList();
        CheckLimits(archive, zip, wanted);
        foreach (var entry in wanted)
            UnpackZipEntry(entry);
    }

    private static string PathOf(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private static bool IsWanted(string path, Func<string, bool> isLayer)
    {
        if (path.Split('/').Any(IsMacMetadata))
            return false;
        string extension = Path.GetExtension(path).ToLowerInvariant();
        return isLayer(extension) || ShapefileReader.IsSidecar(extension);
    }

    private static bool IsMacMetadata(string name) =>
        name == "__MACOSX" || name.StartsWith("._", StringComparison.Ordinal);

    private void UnpackZipEntry(ZipArchiveEntry entry)
    {
        string path = PathOf(entry);
        if (path.AsSpan().Count('/') > MaxFolderDepth)
            throw UnpackByHand(archive, $"nests folders more than {MaxFolderDepth} deep");
        if (entry.IsEncrypted)
            throw UnpackByHand(archive, "is protected by a password");

        using var content = entry.Open();
        var written = Unpack(path, content);
        if (written != new Checksum((uint)entry.Length, entry.Crc32))
            throw archive.Corrupt($"{path} does not match its checksum");
    }

    private void UnpackGzip(FileStream stream, Func<string, bool> isLayer)
    {
        var members = new GzipMembers(archive, stream);
        using var content = new GZipStream(members, CompressionMode.Decompress);
        string name = archive.Extension == ".gz" ? archive.Stem : Path.GetFileName(archive.Name);
        Unpack(name, content);
        members.CheckEnd();

        // The one file in a gzip is wanted whatever its name, and its content will tell its format.
        var unpacked = files[0].File;
        if (isLayer(unpacked.Extension) || ContentDetection.Detect(unpacked) is Content.Unknown or Content.OtherFormat)
            return;
        string renamed = unpacked.Path + ExtensionOfAnyContent;
        File.Move(unpacked.Path, renamed);
        files[0] = files[0] with { File = unpacked with { Path = renamed } };
    }

    private Checksum Unpack(string pathInArchive, Stream content)
    {
        string path = TemporaryPath(pathInArchive);
        if (File.Exists(path))
            throw archive.Corrupt($"it holds {pathInArchive} twice");

        using var target = File.Create(path);
        var checksum = CopyWithinLimits(content, target);
        var file = new InputFile(path, $"{Name}/{pathInArchive}") { Cancellation = archive.Cancellation };
        files.Add(new UnpackedFile(pathInArchive, file));
        return checksum;
    }

    private string TemporaryPath(string pathInArchive)
    {
        string stem = Path.ChangeExtension(pathInArchive, null);
        string extension = Path.GetExtension(pathInArchive).ToLowerInvariant();
        numberOfStem.TryAdd(stem, numberOfStem.Count);
        return Path.Combine(folder, numberOfStem[stem] + extension);
    }

    private Checksum CopyWithinLimits(Stream content, FileStream target)
    {
        var crc = new Crc32();
        while (true)
        {
            archive.Cancellation.ThrowIfCancellationRequested();
            int count = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (count == 0)
                return new Checksum((uint)target.Position, crc.GetCurrentHashAsUInt32());
            CheckUnpackedSize(archive, target.Position + count);
            crc.Append(buffer.AsSpan(0, count));
            target.Write(buffer, 0, count);
        }
    }

    private readonly record struct Checksum(uint Length, uint Crc);
}
