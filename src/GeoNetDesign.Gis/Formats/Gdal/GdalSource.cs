using System.IO.Compression;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Gdal;

/// <summary>Something that only GDAL can open.</summary>
/// <param name="Dataset">What GDAL calls it. A path is a full one, so that it is never taken for an option.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Format">What it is, as in "a DXF drawing".</param>
internal sealed record GdalSource(string Dataset, string Name, string Format)
{
    private const string Geodatabase = ".gdb";
    private const string Gml = "GML";

    // Formats that can point to other files or to servers, such as VRT, are not among these.
    private static readonly Dictionary<string, string> FormatByExtension = new(StringComparer.OrdinalIgnoreCase)
    {
        [".dxf"] = "a DXF drawing",
        [".dgn"] = "a MicroStation drawing",
        [Geodatabase] = "a File Geodatabase",
        [".tab"] = "a MapInfo table",
        [".mif"] = "a MapInfo interchange file",
        [".fgb"] = "FlatGeobuf",
        [".gml"] = Gml,
        [".gpx"] = "GPX",
        [".sqlite"] = "a SpatiaLite database",
        [".topojson"] = "TopoJSON",
        [".parquet"] = "GeoParquet",
        [".geoparquet"] = "GeoParquet",
    };

    private static readonly string[] SidecarExtensions = [".dat", ".map", ".id", ".ind", ".mid", ".xsd", ".gfs"];

    /// <summary>Every file on disk that it is read from.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    public DatabaseAddress? Database { get; private init; }

    /// <summary>Left to itself, GDAL fetches the schema of GML from the web, and writes a file beside it.</summary>
    public string[] OpenOptions => Format == Gml ? ["-oo", "DOWNLOAD_SCHEMA=NO", "-oo", "WRITE_GFS=NO"] : [];

    public static bool IsGeodatabase(string path) =>
        Directory.Exists(path)
        && Path.TrimEndingDirectorySeparator(path).EndsWith(Geodatabase, StringComparison.OrdinalIgnoreCase);

    /// <summary>A database or a File Geodatabase's folder, or null for anything else.</summary>
    public static GdalSource? FindOtherThanFile(string path)
    {
        if (DatabaseAddress.IsAddress(path) && !Path.Exists(path))
        {
            var database = DatabaseAddress.Parse(path);
            return new GdalSource(database.WithoutPassword, database.WithoutPassword, "a PostGIS database")
            {
                Database = database,
            };
        }
        if (!IsGeodatabase(path))
            return null;

        string folder = Path.TrimEndingDirectorySeparator(path);
        var tables = Directory.GetFiles(folder, "*.gdbtable").Order(StringComparer.Ordinal);
        return new GdalSource(Path.GetFullPath(folder), folder, FormatByExtension[Geodatabase]) { Files = [.. tables] };
    }

    /// <summary>Null unless its extension or its start shows a format that GDAL is used for.</summary>
    public static GdalSource? Find(InputFile file)
    {
        if ((FormatByExtension.GetValueOrDefault(file.Extension) ?? FormatByContent(file)) is not { } format)
            return null;

        var sidecars = SidecarExtensions.Select(file.Sidecar).OfType<InputFile>();
        string[] files = [file.Path, .. sidecars.Select(sidecar => sidecar.Path)];
        return new GdalSource(Path.GetFullPath(file.Path), file.Name, format) { Files = files };
    }

    /// <summary>GDAL reads these inside the archive.</summary>
    public static List<GdalSource> FindInZip(InputFile file)
    {
        using var stream = file.Open();
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read);
        var byDataset = zip.Entries.ToLookup(entry => DatasetOf(entry.FullName.Replace('\\', '/')));
        var datasets = byDataset.Where(entries => entries.Key is not null).ToList();
        Archive.CheckLimits(file, zip, datasets.SelectMany(entries => entries));

        GdalSource ToSource(string path) =>
            new(
                $"/vsizip/{{{Path.GetFullPath(file.Path)}}}/{path}",
                $"{file.Name}/{path}",
                FormatByExtension[Path.GetExtension(path)]
            );

        return [.. datasets.Select(entries => entries.Key!).Order(StringComparer.Ordinal).Select(ToSource)];
    }

    private static string? DatasetOf(string path)
    {
        if (path.Contains("__MACOSX", StringComparison.Ordinal))
            return null;

        int folderEnd = path.IndexOf($"{Geodatabase}/", StringComparison.OrdinalIgnoreCase);
        if (folderEnd >= 0)
            return path[..(folderEnd + Geodatabase.Length)];
        return FormatByExtension.ContainsKey(Path.GetExtension(path)) ? path : null;
    }

    private static string? FormatByContent(InputFile file)
    {
        const int BytesToRecogniseBy = 8192;

        var start = file.ReadStart(BytesToRecogniseBy);
        if (start.StartsWith("SQLite format 3"u8))
            return FormatByExtension[".sqlite"];
        if (start.IndexOf("www.opengis.net/gml"u8) >= 0)
            return Gml;
        return start.IndexOf("\"Topology\""u8) >= 0 ? FormatByExtension[".topojson"] : null;
    }
}
