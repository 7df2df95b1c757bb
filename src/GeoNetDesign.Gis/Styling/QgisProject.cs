using System.Xml.Linq;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using static GeoNetDesign.Gis.Styling.QgisStyle;

namespace GeoNetDesign.Gis.Styling;

/// <summary>A QGIS project that shows the layers of a GeoPackage beside it: grouped, in order, styled and zoomed to them.</summary>
internal static class QgisProject
{
    /// <param name="title">The project's title.</param>
    /// <param name="geoPackage">The GeoPackage's file name.</param>
    /// <param name="layers">Its layers, the topmost first.</param>
    public static string Of(string title, string geoPackage, IReadOnlyList<Layer> layers)
    {
        var (crs, extent) = View(Drawing.Extent(layers));
        var schemas = layers.Select(layer => layer.Schema).ToList();
        string Source(LayerSchema layer) => $"./{geoPackage}|layername={layer.Name}";
        return Document(
            new XElement(
                "qgis",
                Attributes(("version", QgisStyle.Version), ("projectname", title)),
                new XElement("title", Legal(title)),
                new XElement("projectCrs", crs),
                new XElement(
                    "layer-tree-group",
                    schemas
                        .GroupBy(layer => layer.Group)
                        .Select(group => new XElement(
                            "layer-tree-group",
                            Attributes(("name", group.Key), ("checked", "Qt::Checked"), ("expanded", 1)),
                            group.Select(layer => new XElement(
                                "layer-tree-layer",
                                Attributes(
                                    ("id", IdOf(layer)),
                                    ("name", layer.Title),
                                    ("source", Source(layer)),
                                    ("providerKey", "ogr"),
                                    ("checked", layer.IsShown ? "Qt::Checked" : "Qt::Unchecked"),
                                    ("expanded", layer.IsShown ? 1 : 0)
                                )
                            ))
                        ))
                ),
                new XElement(
                    "mapcanvas",
                    Attributes(("name", "theMapCanvas")),
                    new XElement("units", "meters"),
                    new XElement("extent", extent.Select(side => new XElement(side.Name, side.Value))),
                    new XElement("rotation", 0),
                    new XElement("destinationsrs", crs)
                ),
                new XElement(
                    "projectlayers",
                    schemas.Select(layer => new XElement(
                        "maplayer",
                        Attributes(
                            ("type", "vector"),
                            (
                                "geometry",
                                layer.Kind switch
                                {
                                    LayerKind.Points => "Point",
                                    LayerKind.Lines => "Line",
                                    _ => "No geometry",
                                }
                            )
                        ),
                        Content(layer),
                        new XElement("id", IdOf(layer)),
                        new XElement("datasource", Source(layer)),
                        new XElement("layername", Legal(layer.Title)),
                        layer.Kind == LayerKind.Table ? null : new XElement("srs", System("EPSG:4326", 3452)),
                        new XElement("provider", Attributes(("encoding", "UTF-8")), "ogr")
                    ))
                ),
                new XElement(
                    "properties",
                    Property("Paths", "Absolute", "bool", "false"),
                    Property("SpatialRefSys", "ProjectionsEnabled", "int", "1"),
                    Property("Measure", "Ellipsoid", "QString", "EPSG:7030"),
                    Property("Measurement", "DistanceUnits", "QString", "meters")
                ),
                new XElement("ProjectViewSettings", new XElement("DefaultViewExtent", extent, crs))
            )
        );
    }

    private static string IdOf(LayerSchema layer) => $"geonet_layer_{layer.Name}";

    /// <summary>The Mercator of web maps, so that a base map can be added; over the date line, the one centred on the Pacific.</summary>
    private static (XElement Crs, XAttribute[] Extent) View(Box box)
    {
        bool pacific = box.West < -180 || box.East > 180;
        var shape = pacific ? Ellipsoid.Wgs84 : new Ellipsoid(Geodesic.Radius, 0);
        double shift = pacific ? box.Centre.Around(150).X - box.Centre.X - 150 : 0;
        double X(double longitude) => Geodesic.Radius * (longitude + shift) * Geodesic.Degree;
        double Y(double latitude) => Geodesic.Radius * shape.Isometric(Math.Clamp(latitude, -85, 85) * Geodesic.Degree);
        double margin = Math.Max(200, 0.06 * Math.Max(X(box.East) - X(box.West), Y(box.North) - Y(box.South)));
        return (
            pacific ? System("EPSG:3832", 27242) : System("EPSG:3857", 3857),
            Attributes(
                ("xmin", Math.Round(X(box.West) - margin)),
                ("ymin", Math.Round(Y(box.South) - margin)),
                ("xmax", Math.Round(X(box.East) + margin)),
                ("ymax", Math.Round(Y(box.North) + margin))
            )
        );
    }

    /// <summary>QGIS goes by the code, but looks at it only when its own number for the system is there too.</summary>
    private static XElement System(string code, int qgisNumber) =>
        new("spatialrefsys", new XElement("srsid", qgisNumber), new XElement("authid", code));

    private static XElement Property(string scope, string key, string type, string value) =>
        new(scope, new XElement(key, Attributes(("type", type)), value));
}
