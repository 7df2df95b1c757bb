using System.Reflection;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Takes a system's coordinates to WGS 84. One exists only if it can do so: see <see cref="From"/>.</summary>
internal sealed class CoordinateSystem
{
    private const double ControlToleranceMetres = 1;
    private const double NegligibleShiftMetres = 5;
    private const double MaxLongitude = 540;

    // A line that is straight on a grid bows in degrees. It gets points until the bow is less than this.
    private const double MaxBowMetres = 0.04;
    private const double ShortestHalvedMetres = 300;
    private const int MaxHalvings = 10;

    private readonly MapProjection? projection;
    private readonly GeoPoint falseOrigin;
    private readonly Datum datum;

    private CoordinateSystem(CrsDefinition definition, MapProjection? projection)
    {
        Definition = definition;
        this.projection = projection;
        falseOrigin = new GeoPoint(definition[ProjParameter.FalseEasting], definition[ProjParameter.FalseNorthing]);
        datum = definition.Datum.Shifts.Length > 0 ? definition.Datum : Datum.Wgs84;
    }

    public CrsDefinition Definition { get; }

    /// <exception cref="NotSupportedException">
    /// The system cannot be tied to WGS 84 to within metres. The message says why.
    /// </exception>
    public static CoordinateSystem From(CrsDefinition definition)
    {
        var datum = definition.Datum;
        if (!datum.IsTiedToWgs84)
            throw new NotSupportedException($"no shift from its datum '{datum.Name}' to WGS 84 is known");
        if (definition.IsGeographic)
            return new CoordinateSystem(definition, projection: null);

        var system = new CoordinateSystem(definition, CreateProjection(definition));
        if (!definition.ControlPoints.All(system.Reproduces))
            throw new NotSupportedException("its projection cannot be reproduced to within a metre");
        return system;
    }

    /// <summary>The result is not finite if the coordinates lie outside the projection.</summary>
    public GeoPoint ToWgs84(GeoPoint point) => ShiftToWgs84(ToOwnDatum(point));

    /// <summary>Adds enough points to a line that it stays where it runs straight on its own grid.</summary>
    public GeoPoint[] LineToWgs84(GeoPoint[] points)
    {
        var line = new List<GeoPoint>(points.Length);
        for (int i = 0; i < points.Length; i++)
        {
            var inDegrees = ToOwnDatum(points[i]);
            if (i > 0 && projection is not null)
                Densify(new Vertex(points[i - 1], line[^1]), new Vertex(points[i], inDegrees), MaxHalvings, line);
            line.Add(inDegrees);
        }

        var shifted = new GeoPoint[line.Count];
        for (int i = 0; i < shifted.Length; i++)
            shifted[i] = ShiftToWgs84(line[i]);
        return shifted;
    }

    public ShiftQuality ShiftQualityAt(GeoPoint point)
    {
        var inDegrees = ToOwnDatum(point);
        var shift = datum.ShiftAt(inDegrees);
        double movedMetres = Geodesic.Distance(inDegrees, shift.Apply(inDegrees, datum.Ellipsoid));

        // A datum that is WGS 84 for our purposes is so everywhere.
        double degreesOutside = movedMetres > NegligibleShiftMetres ? shift.Area.DegreesOutside(inDegrees) : 0;
        return new ShiftQuality(shift.AccuracyMetres, degreesOutside);
    }

    private static MapProjection CreateProjection(CrsDefinition definition)
    {
        try
        {
            return MapProjection.Create(definition)
                ?? throw new NotSupportedException($"its projection '{definition.Method}' is not supported");
        }
        catch (Exception error) when (error is ArgumentException or TargetInvocationException)
        {
            throw new NotSupportedException("its projection's parameters contradict each other");
        }
    }

    private bool Reproduces(ControlPoint control) =>
        Geodesic.Distance(ToOwnDatum(control.OnGrid), control.InDegrees) <= ControlToleranceMetres;

    private GeoPoint ShiftToWgs84(GeoPoint point) => datum.ShiftAt(point).Apply(point, datum.Ellipsoid).Around(0);

    /// <summary>Degrees from Greenwich and the equator, before any datum shift.</summary>
    private GeoPoint ToOwnDatum(GeoPoint point)
    {
        var place = ToEastNorth(point.X * Definition.Unit, point.Y * Definition.Unit);
        if (projection is not null)
            place = projection.Unproject(place.X - falseOrigin.X, place.Y - falseOrigin.Y);

        bool isOnGlobe = Math.Abs(place.Y) <= 90 && Math.Abs(place.X) <= MaxLongitude;
        return isOnGlobe ? new GeoPoint(place.X + Definition.PrimeMeridian, place.Y) : MapProjection.Nowhere;
    }

    private GeoPoint ToEastNorth(double x, double y) =>
        Definition.Axes switch
        {
            AxisDirections.WestSouth => new GeoPoint(-x, -y),
            AxisDirections.SouthWest => new GeoPoint(-y, -x),
            AxisDirections.WestNorth => new GeoPoint(-x, y),
            _ => new GeoPoint(x, y),
        };

    /// <summary>Halves a segment while it bows, and adds the points between its ends to the line.</summary>
    private void Densify(Vertex start, Vertex end, int halvingsLeft, List<GeoPoint> line)
    {
        double metres = double.Hypot(end.OnGrid.X - start.OnGrid.X, end.OnGrid.Y - start.OnGrid.Y) * Definition.Unit;
        if (halvingsLeft == 0 || metres < ShortestHalvedMetres)
            return;

        var onGrid = new GeoPoint((start.OnGrid.X + end.OnGrid.X) / 2, (start.OnGrid.Y + end.OnGrid.Y) / 2);
        var middle = new Vertex(onGrid, ToOwnDatum(onGrid));
        if (BowMetres(start.InDegrees, middle.InDegrees, end.InDegrees) > MaxBowMetres)
        {
            Densify(start, middle, halvingsLeft - 1, line);
            line.Add(middle.InDegrees);
            Densify(middle, end, halvingsLeft - 1, line);
        }
    }

    private static double BowMetres(GeoPoint start, GeoPoint middle, GeoPoint end) =>
        LocalPlane.At(middle.Y).DistanceToSegment(middle, start.Around(middle.X), end.Around(middle.X));

    private readonly record struct Vertex(GeoPoint OnGrid, GeoPoint InDegrees);
}
