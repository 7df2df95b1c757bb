using System.Xml.Linq;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>
/// A coordinate system in a project. QGIS goes by the code, but looks at it only when its own number for the system
/// is there too.
/// </summary>
internal sealed record QgisCrs(string Code, int QgisNumber)
{
    public static QgisCrs Wgs84 { get; } = new("EPSG:4326", 3452);

    public static QgisCrs WebMercator { get; } = new("EPSG:3857", 3857);

    public static QgisCrs PacificMercator { get; } = new("EPSG:3832", 27242);

    public XElement ToXml() => new("spatialrefsys", new XElement("srsid", QgisNumber), new XElement("authid", Code));
}
