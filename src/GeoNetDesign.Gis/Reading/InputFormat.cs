using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.GeoPackages;
using GeoNetDesign.Gis.Formats.Json;
using GeoNetDesign.Gis.Formats.Osm;
using GeoNetDesign.Gis.Formats.Shapefiles;
using GeoNetDesign.Gis.Formats.Tables;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// A file format that can be read. To add one, write a reader with a <c>ListLayers</c> method, put it in
/// <see cref="All"/> and name it in <see cref="Summary"/>. Archives, the choice of layer and reprojection then work.
/// </summary>
/// <param name="ListLayers">Lists a file's layers, reading as little of it as it can.</param>
/// <param name="Extensions">The extensions, in lower case and with their dot.</param>
internal sealed record InputFormat(Func<InputFile, ReadOptions, List<AvailableLayer>> ListLayers, string[] Extensions)
{
    /// <summary>The formats as messages list them.</summary>
    public const string Summary = "a shapefile, GeoPackage, GeoJSON, OSM PBF or XML, CSV or xlsx, zipped or not";

    private static readonly InputFormat[] All =
    [
        new(ShapefileReader.ListLayers, [".shp"]),
        new(GeoPackageReader.ListLayers, [".gpkg"]),
        new(GeoJsonReader.ListLayers, GeoJsonReader.Extensions),
        new(OsmReader.ListLayers, [".pbf", ".osm", ".xml"]),
        new(CsvTableReader.ListLayers, [".csv", ".tsv", ".txt", ".psv"]),
        new(WorkbookReader.ListLayers, WorkbookReader.Extensions),
    ];

    public static InputFormat? Find(InputFile file) => ByExtension(file.Extension);

    public static InputFormat? ByExtension(string extension) =>
        Array.Find(All, format => format.Extensions.Contains(extension));

    public static bool IsKnown(string extension) => ByExtension(extension) is not null;
}
