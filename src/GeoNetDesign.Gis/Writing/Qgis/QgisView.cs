using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>What a project opens on: a coordinate system, and an extent in its metres.</summary>
internal sealed record QgisView(QgisCrs Crs, Box Extent)
{
    private const double PacificMeridian = 150;

    // A Mercator map has no poles.
    private const double HighestLatitude = 85;

    private const double MarginShare = 0.06;
    private const double LeastMarginMetres = 200;

    /// <summary>
    /// A view of a box of degrees in the Mercator of web maps, so that a base map can be added. Over the date line,
    /// it is the Mercator centred on the Pacific.
    /// </summary>
    public static QgisView Showing(Box box)
    {
        bool crossesDateLine = box.West < -180 || box.East > 180;
        if (!crossesDateLine)
        {
            var sphere = new Ellipsoid(Geodesic.Radius, 0);
            return new QgisView(QgisCrs.WebMercator, WithMargin(Projected(box, sphere, shift: 0)));
        }
        double turn = box.Centre.Around(PacificMeridian).X - box.Centre.X;
        var projected = Projected(box, Ellipsoid.Wgs84, shift: turn - PacificMeridian);
        return new QgisView(QgisCrs.PacificMercator, WithMargin(projected));
    }

    private static Box Projected(Box box, Ellipsoid ellipsoid, double shift) =>
        new(
            Easting(box.West + shift),
            Northing(box.South, ellipsoid),
            Easting(box.East + shift),
            Northing(box.North, ellipsoid)
        );

    private static double Easting(double longitude) => Geodesic.Radius * longitude * Geodesic.Degree;

    private static double Northing(double latitude, Ellipsoid ellipsoid)
    {
        double radians = Math.Clamp(latitude, -HighestLatitude, HighestLatitude) * Geodesic.Degree;
        return Geodesic.Radius * ellipsoid.IsometricLatitude(radians);
    }

    private static Box WithMargin(Box box)
    {
        double size = Math.Max(box.Width, box.Height);
        double margin = Math.Max(LeastMarginMetres, MarginShare * size);
        var grown = box.Grown(margin, margin);
        return new Box(
            Math.Round(grown.West),
            Math.Round(grown.South),
            Math.Round(grown.East),
            Math.Round(grown.North)
        );
    }
}
