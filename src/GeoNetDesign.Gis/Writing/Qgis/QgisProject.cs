using System.Xml.Linq;
using GeoNetDesign.Gis.Geometry;
using static GeoNetDesign.Gis.Writing.Qgis.QgisXml;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>
/// A QGIS project that shows the layers of a GeoPackage beside it: grouped, in order, styled and zoomed to them.
/// </summary>
internal static class QgisProject
{
    /// <param name="title">The project's title.</param>
    /// <param name="geoPackage">The GeoPackage's file name.</param>
    /// <param name="layers">Its layers, the topmost first.</param>
    public static string Build(string title, string geoPackage, IReadOnlyList<Layer> layers)
    {
        var view = QgisView.Showing(ExtentOf(layers));
        var entries = layers.SelectMany(layer => EntriesOf(layer.Schema, geoPackage)).ToList();
        var root = new XElement(
            "qgis",
            Attribute("version", QgisVersion),
            Attribute("projectname", title),
            new XElement("title", LegalText(title)),
            new XElement("projectCrs", view.Crs.ToXml()),
            LayerTree(entries),
            MapCanvas(view),
            new XElement("projectlayers", entries.Select(entry => MapLayer(entry.Layer, entry.DataSource))),
            Properties(),
            ViewSettings(view)
        );
        return Document(root);
    }

    /// <summary>A layer's themes read the same table, and lie above it.</summary>
    private static IEnumerable<Entry> EntriesOf(LayerSchema layer, string geoPackage)
    {
        string dataSource = $"./{geoPackage}|layername={layer.Name}";
        return layer.Themed().Append(layer).Select(shown => new Entry(shown, dataSource));
    }

    private static XElement LayerTree(IEnumerable<Entry> entries)
    {
        var tree = new XElement("layer-tree-group");
        foreach (var group in entries.GroupBy(entry => entry.Layer.Group))
        {
            var branch = new XElement(
                "layer-tree-group",
                Attribute("name", group.Key),
                Attribute("checked", "Qt::Checked"),
                Attribute("expanded", 1),
                group.Select(entry => TreeEntry(entry.Layer, entry.DataSource))
            );
            tree.Add(branch);
        }
        return tree;
    }

    private static XElement TreeEntry(LayerSchema layer, string dataSource) =>
        new(
            "layer-tree-layer",
            Attribute("id", LayerId(layer)),
            Attribute("name", layer.Title),
            Attribute("source", dataSource),
            Attribute("providerKey", "ogr"),
            Attribute("checked", layer.IsShown ? "Qt::Checked" : "Qt::Unchecked"),
            Flag("expanded", layer.IsShown)
        );

    private static XElement MapLayer(LayerSchema layer, string dataSource)
    {
        var element = new XElement(
            "maplayer",
            Attribute("type", "vector"),
            Attribute("geometry", GeometryName(layer.Kind)),
            QgisStyle.Content(layer),
            new XElement("id", LayerId(layer)),
            new XElement("datasource", dataSource),
            new XElement("layername", LegalText(layer.Title))
        );
        if (layer.Kind != LayerKind.Table)
            element.Add(new XElement("srs", QgisCrs.Wgs84.ToXml()));
        element.Add(new XElement("provider", Attribute("encoding", "UTF-8"), "ogr"));
        return element;
    }

    private static string LayerId(LayerSchema layer) => $"geonet_layer_{layer.Name}";

    private static string GeometryName(LayerKind kind) =>
        kind switch
        {
            LayerKind.Points => "Point",
            LayerKind.Lines => "Line",
            LayerKind.Polygons => "Polygon",
            _ => "No geometry",
        };

    private static XElement MapCanvas(QgisView view)
    {
        var sides = Sides(view.Extent).Select(side => new XElement(side.Name, side.Value));
        return new XElement(
            "mapcanvas",
            Attribute("name", "theMapCanvas"),
            new XElement("units", "meters"),
            new XElement("extent", sides),
            new XElement("rotation", 0),
            new XElement("destinationsrs", view.Crs.ToXml())
        );
    }

    private static XElement ViewSettings(QgisView view) =>
        new("ProjectViewSettings", new XElement("DefaultViewExtent", Sides(view.Extent), view.Crs.ToXml()));

    private static XAttribute[] Sides(Box extent) =>
        [
            Attribute("xmin", extent.West),
            Attribute("ymin", extent.South),
            Attribute("xmax", extent.East),
            Attribute("ymax", extent.North),
        ];

    private static XElement Properties() =>
        new(
            "properties",
            Property("Paths", "Absolute", type: "bool", "false"),
            Property("SpatialRefSys", "ProjectionsEnabled", type: "int", "1"),
            Property("Measure", "Ellipsoid", type: "QString", "EPSG:7030"),
            Property("Measurement", "DistanceUnits", type: "QString", "meters")
        );

    private static XElement Property(string scope, string key, string type, string value) =>
        new(scope, new XElement(key, Attribute("type", type), value));

    private static Box ExtentOf(IReadOnlyList<Layer> layers)
    {
        IEnumerable<GeoPoint> PointsOf(LayerKind kind)
        {
            var ofKind = layers.Where(layer => layer.Schema.Kind == kind && !layer.Schema.IsBackground);
            return ofKind.SelectMany(layer => layer.Rows).SelectMany(row => row.Points);
        }
        return MapExtent.Around(PointsOf(LayerKind.Lines), PointsOf(LayerKind.Polygons), PointsOf(LayerKind.Points));
    }

    private sealed record Entry(LayerSchema Layer, string DataSource);
}
