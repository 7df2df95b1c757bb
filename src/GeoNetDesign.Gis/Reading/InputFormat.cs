using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Formats.GeoPackages;
using GeoNetDesign.Gis.Formats.Json;
using GeoNetDesign.Gis.Formats.Kml;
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
/// <param name="Contents">What its files are recognised as, whatever their extension.</param>
internal sealed record InputFormat(
    Func<InputFile, ReadOptions, List<AvailableLayer>> ListLayers,
    string[] Extensions,
    Content[] Contents
)
{
    /// <summary>The formats as messages list them.</summary>
    public const string Summary =
        "a shapefile, GeoPackage, GeoJSON, Esri JSON, KML or KMZ, OSM PBF, XML or JSON, "
        + "CSV, xlsx or xls, zipped or not";

    private static readonly InputFormat Shapefile = new(ShapefileReader.ListLayers, [".shp"], [Content.Shapefile]);

    private static readonly InputFormat Json = new(
        GeoJsonReader.ListLayers,
        GeoJsonReader.Extensions,
        [Content.FeatureJson]
    );

    private static readonly InputFormat Kml = new(KmlReader.ListLayers, [".kml", ".kmz"], [Content.Kml, Content.Kmz]);
    private static readonly InputFormat Csv = new(CsvTableReader.ListLayers, [".csv", ".tsv", ".txt", ".psv"], []);
    private static readonly InputFormat Workbook = new(WorkbookReader.ListLayers, WorkbookReader.Extensions, []);
    private static readonly InputFormat FailedDownload = new(ServerReply.ListLayers, [], []);

    private static readonly InputFormat[] All =
    [
        Shapefile,
        new(GeoPackageReader.ListLayers, [".gpkg"], [Content.GeoPackage]),
        Json,
        Kml,
        new(OsmReader.ListPbfLayers, [".pbf"], [Content.OsmPbf]),
        new(OsmReader.ListXmlLayers, [".osm", ".osh", ".xml"], [Content.OsmXml]),
        new(OsmReader.ListJsonLayers, [], [Content.OsmJson]),
        Csv,
        Workbook,
    ];

    /// <summary>
    /// The content decides where it is beyond doubt, and otherwise the extension. Null if no reader here fits.
    /// </summary>
    public static InputFormat? Find(InputFile file)
    {
        // A shapefile's index starts as its .shp does.
        if (ShapefileReader.IsSidecar(file.Extension))
            return null;
        var content = ContentDetection.Detect(file);
        return Array.Find(All, format => format.Contents.Contains(content)) ?? FindInDoubt(file.Extension, content);
    }

    public static InputFormat? ByExtension(string extension) =>
        Array.Find(All, format => format.Extensions.Contains(extension));

    public static bool IsKnown(string extension) => ByExtension(extension) is not null;

    private static InputFormat? FindInDoubt(string extension, Content content)
    {
        var named = ByExtension(extension);
        if (named == Workbook)
            return Workbook;

        // A browser may unpack a download and keep its name. Other extensions are those of other formats.
        bool mayBeAnything = named is not null || extension is "" or ".zip" or ".gz";
        if (!mayBeAnything)
            return null;
        if (content == Content.OtherFormat)
            return named == Kml ? Kml : null;
        if (content == Content.WebPage)
            return FailedDownload;
        if (content == Content.OfficeDocument)
            return Workbook;
        if (content == Content.OtherJson)
            return Json;
        if (content == Content.DelimitedText && (named is null || named == Json))
            return Csv;
        return extension == ".xml" ? null : named;
    }
}
