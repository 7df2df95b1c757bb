using System.IO.Compression;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Gis.Formats;

/// <summary>
/// The GIS files of a zip or gzip archive, unpacked for as long as this lives. They get names of our own on disk, so that no
/// name in the archive decides where anything is written.
/// </summary>
internal sealed class Archive : IDisposable
{
    public const int MostEntries = 10_000;
    public const int DeepestFolder = 32;

    // Sparse attribute tables pack a few hundred to one; deflate's own limit, reached only by filler, is about a thousand.
    private const int MostPacking = 900;
    private const long AlwaysFine = 100_000_000;

    private readonly string folder = Directory.CreateTempSubdirectory("geonet-").FullName;
    private readonly List<(string Inside, InputFile File)> files = [];
    private readonly Dictionary<string, int> stems = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="file">The archive.</param>
    /// <param name="isLayer">Whether an extension, in lower case, is that of a file worth unpacking.</param>
    public Archive(InputFile file, Func<string, bool> isLayer)
    {
        Name = file.Name;
        try
        {
            using var stream = file.Open();
            if (file.Extension == ".gz")
                UnpackGzip(file, stream);
            else
                UnpackZip(file, stream, isLayer);
        }
        catch (Exception failure)
        {
            Dispose();
            if (failure is InvalidDataException or EndOfStreamException or NotSupportedException)
                throw file.Corrupt("it cannot be unpacked");
            if (failure is IOException)
                throw new InputException(
                    $"{Name} cannot be unpacked: {failure.Message.TrimEnd('.')}. Unpack it yourself and name the file."
                );
            throw;
        }
    }

    public string Name { get; }

    public IReadOnlyList<(string Inside, InputFile File)> Files => files;

    /// <summary>Refuses from the directory alone. An entry cannot give more than it declares there.</summary>
    public static void CheckLimits(InputFile file, ZipArchive zip, IEnumerable<ZipArchiveEntry> wanted)
    {
        if (zip.Entries.Count > MostEntries)
            throw new InputException(
                $"{file.Name} has {zip.Entries.Count:N0} entries, over the limit of {MostEntries:N0}. Unpack it and name the file that you need."
            );
        CheckSize(file, wanted.Sum(entry => (double)(ulong)entry.Length));
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static void CheckSize(InputFile file, double unpacked)
    {
        if (
            unpacked > InputFile.MostBytes
            || (unpacked > AlwaysFine && unpacked > MostPacking * (double)new FileInfo(file.Path).Length)
        )
        {
            throw new InputException(
                $"{file.Name} unpacks to {unpacked / 1e6:N0} MB or more, over the limit of {InputFile.MostBytes / 1e6:N0} MB "
                    + $"or {MostPacking} times its size. Unpack it yourself, and clip the layer to the area that you plan."
            );
        }
    }

    private void UnpackZip(InputFile file, Stream stream, Func<string, bool> isLayer)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read);
        var wanted = zip
            .Entries.Select(entry => (Entry: entry, Path: entry.FullName.Replace('\\', '/')))
            .Where(entry =>
                !entry
                    .Path.Split('/')
                    .Any(part => part == "__MACOSX" || part.StartsWith("._", StringComparison.Ordinal))
            )
            .Where(entry =>
                Path.GetExtension(entry.Path).ToLowerInvariant() is var type
                && (isLayer(type) || type is ".dbf" or ".shx" or ".prj" or ".cpg")
            )
            .OrderBy(entry => entry.Path, StringComparer.Ordinal)
            .ToList();
        CheckLimits(file, zip, wanted.Select(entry => entry.Entry));
        foreach (var (entry, path) in wanted)
        {
            if (path.Count(letter => letter == '/') > DeepestFolder)
                throw new InputException(
                    $"{Name} nests folders more than {DeepestFolder} deep. Unpack it and name the file that you need."
                );
            if (entry.IsEncrypted)
                throw new InputException(
                    $"{Name} is protected by a password. Unpack it and name the file that you need."
                );
            using var content = entry.Open();
            if (Unpack(file, path, content) != ((uint)entry.Length, entry.Crc32))
                throw file.Corrupt($"{path} does not match its checksum");
        }
    }

    private void UnpackGzip(InputFile file, Stream stream)
    {
        // A stream that is cut short just ends; only the trailer shows it.
        byte[] trailer = new byte[4];
        stream.Position = Math.Max(0, stream.Length - trailer.Length);
        stream.ReadExactly(trailer);
        stream.Position = 0;
        using var content = new GZipStream(stream, CompressionMode.Decompress);
        if (Unpack(file, Path.GetFileNameWithoutExtension(Name), content).Length != BitConverter.ToUInt32(trailer))
            throw file.Corrupt("it is cut short");
    }

    private (uint Length, uint Crc) Unpack(InputFile archive, string inside, Stream content)
    {
        stems.TryAdd(Path.ChangeExtension(inside, null), stems.Count);
        string path = Path.Combine(
            folder,
            stems[Path.ChangeExtension(inside, null)] + Path.GetExtension(inside).ToLowerInvariant()
        );
        if (File.Exists(path))
            throw archive.Corrupt($"it holds {inside} twice");
        using var target = File.Create(path);
        var checksum = new System.IO.Hashing.Crc32();
        byte[] buffer = new byte[1 << 20];
        for (int count; (count = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0; )
        {
            CheckSize(archive, target.Position + count);
            checksum.Append(buffer.AsSpan(0, count));
            target.Write(buffer, 0, count);
        }
        files.Add((inside, new InputFile(path, $"{Name}/{inside}")));
        return ((uint)target.Position, checksum.GetCurrentHashAsUInt32());
    }
}
