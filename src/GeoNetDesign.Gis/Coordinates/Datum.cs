using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>A datum with its known shifts to WGS 84. It has none if it cannot be tied to the Earth.</summary>
internal sealed record Datum(string Name, Ellipsoid Ellipsoid, DatumShift[] Shifts)
{
    public static Datum Wgs84 { get; } = new("WGS 84", Ellipsoid.Wgs84, [DatumShift.None]);

    /// <summary>One without a shift is taken for WGS 84 if it has that ellipsoid.</summary>
    public bool IsTiedToWgs84 => Shifts.Length > 0 || Ellipsoid.IsLike(Ellipsoid.Wgs84);

    /// <summary>
    /// The most accurate shift made for the place, as PROJ chooses, or else the one made for the nearest area.
    /// </summary>
    public DatumShift ShiftAt(GeoPoint point)
    {
        var best = Shifts[0];
        for (int i = 1; i < Shifts.Length; i++)
        {
            if (IsBetter(Shifts[i], best, point))
                best = Shifts[i];
        }
        return best;
    }

    private static bool IsBetter(DatumShift shift, DatumShift other, GeoPoint point)
    {
        int byDistance = shift.Area.DegreesOutside(point).CompareTo(other.Area.DegreesOutside(point));
        return byDistance == 0 ? shift.AccuracyMetres < other.AccuracyMetres : byDistance < 0;
    }
}
