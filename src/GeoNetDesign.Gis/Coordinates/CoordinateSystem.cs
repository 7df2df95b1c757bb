using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Takes a system's coordinates to WGS 84. One exists only if it can do so: see <see cref="From"/>.</summary>
internal sealed class CoordinateSystem
{
    private const double ControlMetres = 1;

    // A line that is straight on a grid bows in degrees. It gets points until the bow is less than this.
    private const double BowMetres = 0.04;
    private const int MostHalvings = 10;

    private readonly Unproject? unproject;
    private readonly GeoPoint origin;
    private readonly Datum datum;

    private CoordinateSystem(CrsDefinition definition, Unproject? unproject)
    {
        (Definition, this.unproject, origin) = (
            definition,
            unproject,
            new GeoPoint(definition["x_0"], definition["y_0"])
        );
        datum = definition.Datum.Shifts.Length > 0 ? definition.Datum : Datum.Wgs84;
    }

    public CrsDefinition Definition { get; }

    /// <exception cref="NotSupportedException">The system cannot be placed to within metres; the message says why.</exception>
    public static CoordinateSystem From(CrsDefinition definition)
    {
        if (definition.Datum.Shifts.Length == 0 && !definition.Datum.Ellipsoid.IsLike(Ellipsoid.Wgs84))
            throw new NotSupportedException($"no shift from its datum '{definition.Datum.Name}' to WGS 84 is known");
        if (definition.IsGeographic)
            return new(definition, null);
        Unproject? unproject;
        try
        {
            unproject = Projections.For(definition);
        }
        catch (Exception refused) when (refused is ArgumentException or System.Reflection.TargetInvocationException)
        {
            throw new NotSupportedException("its projection's parameters contradict each other");
        }
        var system = new CoordinateSystem(
            definition,
            unproject ?? throw new NotSupportedException($"its projection '{definition.Method}' is not supported")
        );
        return definition.Controls.All(control =>
            Geodesic.Distance(system.OnOwnDatum(control.Given), control.Place) <= ControlMetres
        )
            ? system
            : throw new NotSupportedException("its projection cannot be reproduced to within a metre");
    }

    /// <summary>The place on WGS 84; not finite if the coordinates lie outside the projection.</summary>
    public GeoPoint Place(GeoPoint given) => Shift(OnOwnDatum(given));

    /// <summary>A line's places, with enough added between them that it stays where it is straight on its own grid.</summary>
    public GeoPoint[] PlaceLine(GeoPoint[] given)
    {
        var places = new List<GeoPoint>(given.Length);
        for (int i = 0; i < given.Length; i++)
        {
            var place = OnOwnDatum(given[i]);
            if (i > 0 && unproject is not null)
                Straighten(given[i - 1], places[^1], given[i], place, MostHalvings, places);
            places.Add(place);
        }
        return [.. places.Select(Shift)];
    }

    /// <summary>The datum shift in force at some coordinates, and how many degrees they lie outside the area it was made for.</summary>
    public (double Accuracy, double Outside) ShiftAt(GeoPoint given)
    {
        var place = OnOwnDatum(given);
        var shift = datum.ShiftAt(place);

        // Datums that are WGS 84 for our purposes are so everywhere.
        bool moves = Geodesic.Distance(place, shift.Apply(place, datum.Ellipsoid)) > 5;
        return (shift.Accuracy, moves ? shift.Area.Outside(place) : 0);
    }

    private GeoPoint Shift(GeoPoint place) => datum.ShiftAt(place).Apply(place, datum.Ellipsoid).Around(0);

    private GeoPoint OnOwnDatum(GeoPoint given)
    {
        double x = given.X * Definition.Unit,
            y = given.Y * Definition.Unit;
        (x, y) = Definition.Axes switch
        {
            "ws" => (-x, -y),
            "sw" => (-y, -x),
            "wn" => (-x, y),
            _ => (x, y),
        };
        var place = unproject?.Invoke(x - origin.X, y - origin.Y) ?? new GeoPoint(x, y);
        return Math.Abs(place.Y) <= 90 && Math.Abs(place.X) <= 540
            ? place with
            {
                X = place.X + Definition.PrimeMeridian,
            }
            : new GeoPoint(double.NaN, double.NaN);
    }

    private void Straighten(
        GeoPoint givenA,
        GeoPoint a,
        GeoPoint givenB,
        GeoPoint b,
        int halvings,
        List<GeoPoint> places
    )
    {
        if (halvings == 0 || double.Hypot(givenB.X - givenA.X, givenB.Y - givenA.Y) * Definition.Unit < 300)
            return;
        var givenMiddle = new GeoPoint((givenA.X + givenB.X) / 2, (givenA.Y + givenB.Y) / 2);
        var middle = OnOwnDatum(givenMiddle);
        if (!(LocalPlane.At(middle.Y).DistanceToSegment(middle, a.Around(middle.X), b.Around(middle.X)) > BowMetres))
            return;
        Straighten(givenA, a, givenMiddle, middle, halvings - 1, places);
        places.Add(middle);
        Straighten(givenMiddle, middle, givenB, b, halvings - 1, places);
    }
}
