using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>
/// Reads a coordinate system from well-known text (WKT) in Esri's or GDAL's wording, or from WKT 2. It goes by the
/// parameters rather than by the title.
/// </summary>
internal static class WktCrs
{
    private const double ParisMeridianDegrees = 2.33722917;

    /// <exception cref="FormatException">The text does not describe a known kind of system on the Earth.</exception>
    public static CrsDefinition Read(string text)
    {
        var whole = WktNode.Parse(text);

        // A bound system also holds the one that its shift leads to.
        var bound = whole.Find("BOUNDCRS");
        var root = bound?.Child("SOURCECRS") ?? whole;
        var projected = root.Find("PROJCS", "PROJCRS", "PROJECTEDCRS");
        var system = projected ?? root.Find("GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS");
        if (system is null)
            throw new FormatException($"'{root.Name}' is not tied to the Earth");

        var geographic = projected?.Find("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") ?? system;
        var crs = ReadGeographic(geographic, system, bound is null ? null : WktShift.ReadBound(bound));
        if (projected is not null)
            crs = WktProjection.Read(projected, crs);

        var listed = CrsTable.FindEquivalent(crs);
        return listed is null ? crs : listed with { Datum = crs.Datum };
    }

    /// <summary>The listed system whose code the node cites, or null.</summary>
    public static CrsDefinition? CitedSystem(WktNode system)
    {
        var authority = system.Child("AUTHORITY", "ID");
        if (authority is null)
            return null;
        string code = authority.Numbers.Count > 0 ? $"{authority.Number():0}" : authority.Words.LastOrDefault("");
        return CrsTable.ByCode(code);
    }

    /// <summary>The size of a system's unit in metres or radians, or null if it names none.</summary>
    public static double? ReadUnit(WktNode system)
    {
        var unit = system.Unit ?? system.Child("AXIS")?.Unit;
        double? size = unit?.Number();
        if (size <= 0)
            throw new FormatException("its unit has no size");
        return size;
    }

    private static CrsDefinition ReadGeographic(WktNode geographic, WktNode system, DatumShift? boundShift)
    {
        // Files give the size of a degree in radians, rounded.
        double unitInDegrees = (ReadUnit(geographic) ?? Geodesic.Degree) / Geodesic.Degree;
        if (Math.Abs(unitInDegrees - 1) < 1e-7)
            unitInDegrees = 1;

        string name = system.Name.Replace('_', ' ');
        var datum = ReadDatum(geographic, system, boundShift);
        return CrsDefinition.Geographic(name, datum, ReadPrimeMeridian(geographic), unitInDegrees);
    }

    /// <summary>A listed datum's shifts come before the one that the file brings.</summary>
    private static Datum ReadDatum(WktNode geographic, WktNode system, DatumShift? boundShift)
    {
        var node = geographic.Find("DATUM", "ENSEMBLE", "GEODETICDATUM");
        if (node is null)
            throw new FormatException("it names no datum");

        var ellipsoid = ReadEllipsoid(node);
        var listed = FindListedDatum(node.Name, ellipsoid, geographic, system);
        if (listed is { Shifts.Length: > 0 })
            return listed;
        if ((boundShift ?? WktShift.ReadToWgs84(node)) is { } shift)
            return new Datum(node.Name, ellipsoid, [shift]);
        return listed ?? new Datum(node.Name, ellipsoid, Shifts: []);
    }

    private static Datum? FindListedDatum(string name, Ellipsoid ellipsoid, WktNode geographic, WktNode system)
    {
        const string EsriPrefix = "GCS_";
        string systemName = geographic.Name;
        if (systemName.StartsWith(EsriPrefix, StringComparison.Ordinal))
            systemName = systemName[EsriPrefix.Length..];

        var named = DatumTable.Find(name, ellipsoid) ?? DatumTable.Find(systemName, ellipsoid);
        if (named is not null)
            return named;
        var cited = CitedSystem(system)?.Datum;
        return cited is not null && cited.Ellipsoid.IsLike(ellipsoid) ? cited : null;
    }

    private static Ellipsoid ReadEllipsoid(WktNode datum)
    {
        var node = datum.Find("SPHEROID", "ELLIPSOID");
        if (node is null)
            throw new FormatException("it names no ellipsoid");

        double radius = node.Number() * (node.Unit?.Number() ?? 1);
        var ellipsoid = new Ellipsoid(radius, InverseFlattening: node.Number(1));
        if (ellipsoid.Radius is < 6.3e6 or > 6.4e6 || ellipsoid.Flattening is < 0 or > 0.01)
            throw new FormatException($"its ellipsoid '{node.Name}' is not the Earth's");
        return ellipsoid;
    }

    private static double ReadPrimeMeridian(WktNode geographic)
    {
        var meridian = geographic.Child("PRIMEM");
        if (meridian is null)
            return 0;

        // Dialects disagree on whether Paris is given in degrees or in grads.
        if (Spelling.Plain(meridian.Name) == "paris")
            return ParisMeridianDegrees;
        double angle = meridian.Number();
        double unitInDegrees = meridian.Unit is { } unit ? unit.Number() / Geodesic.Degree : 1;
        return angle * unitInDegrees;
    }
}
