namespace GeoNetDesign.Gis.Formats;

/// <summary>What a file's bytes show it to be, whatever its name.</summary>
internal enum Content
{
    /// <summary>Nothing tells, as in a file that is empty or damaged.</summary>
    Unknown,

    /// <summary>It is sound, but in a format that has no reader here, such as GML, TopoJSON or SpatiaLite.</summary>
    OtherFormat,

    Gzip,
    Zip,
    Kmz,

    /// <summary>A zip with the parts of an office document, or an older binary one.</summary>
    OfficeDocument,

    Shapefile,
    GeoPackage,
    OsmPbf,
    OsmXml,
    OsmJson,
    Kml,

    /// <summary>GeoJSON or Esri JSON.</summary>
    FeatureJson,

    /// <summary>JSON whose start shows no features.</summary>
    OtherJson,

    /// <summary>Text whose first line has a delimiter.</summary>
    DelimitedText,

    /// <summary>HTML, or an OGC service's exception report.</summary>
    WebPage,
}
