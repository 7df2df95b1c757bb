using GeoNetDesign.Gis.Geometry;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats.GeoPackages;

/// <summary>
/// The SQL functions that the GeoPackage standard lets a file rely on. Each gives null for what is no geometry.
/// </summary>
internal static class GeoPackageFunctions
{
    /// <summary>The types in the order of their numbers in well-known binary.</summary>
    private static readonly GeometryType[] Types =
    [
        new("GEOMETRY", Parent: null),
        new("POINT", "GEOMETRY"),
        new("LINESTRING", "CURVE"),
        new("POLYGON", "CURVEPOLYGON"),
        new("MULTIPOINT", "GEOMETRYCOLLECTION"),
        new("MULTILINESTRING", "MULTICURVE"),
        new("MULTIPOLYGON", "MULTISURFACE"),
        new("GEOMETRYCOLLECTION", "GEOMETRY"),
        new("CIRCULARSTRING", "CURVE"),
        new("COMPOUNDCURVE", "CURVE"),
        new("CURVEPOLYGON", "SURFACE"),
        new("MULTICURVE", "GEOMETRYCOLLECTION"),
        new("MULTISURFACE", "GEOMETRYCOLLECTION"),
        new("CURVE", "GEOMETRY"),
        new("SURFACE", "GEOMETRY"),
        new("POLYHEDRALSURFACE", "SURFACE"),
        new("TIN", "POLYHEDRALSURFACE"),
        new("TRIANGLE", "POLYGON"),
    ];

    public static void AddTo(SqliteConnection database)
    {
        Add(database, "ST_IsEmpty", blob => Bounds(blob) is null);
        Add(database, "ST_MinX", blob => Bounds(blob)?.West);
        Add(database, "ST_MaxX", blob => Bounds(blob)?.East);
        Add(database, "ST_MinY", blob => Bounds(blob)?.South);
        Add(database, "ST_MaxY", blob => Bounds(blob)?.North);
        Add(database, "ST_SRID", blob => GeoPackageGeometry.SystemId(blob));
        Add(database, "ST_GeometryType", blob => Types.ElementAtOrDefault(TypeNumber(blob))?.Name);
        database.CreateFunction<string?, string?, bool>("GPKG_IsAssignable", IsAssignable, isDeterministic: true);
    }

    private static void Add(SqliteConnection database, string name, Func<byte[], object?> function)
    {
        object? Call(object? cell)
        {
            try
            {
                return cell is byte[] blob ? function(blob) : null;
            }
            catch (FormatException)
            {
                return null;
            }
        }

        database.CreateFunction<object?, object?>(name, Call, isDeterministic: true);
    }

    private static int TypeNumber(byte[] blob) => WkbParser.ReadTypeNumber(GeoPackageGeometry.SkipHeader(blob));

    private static Box? Bounds(byte[] blob)
    {
        var parts = WkbParser.Parse(GeoPackageGeometry.SkipHeader(blob));
        return parts.Length == 0 ? null : Box.Enclosing(parts.SelectMany(part => part.Points));
    }

    private static bool IsAssignable(string? expected, string? actual)
    {
        for (var type = Named(actual); type is not null; type = Named(type.Parent))
        {
            if (type == Named(expected))
                return true;
        }
        return false;
    }

    private static GeometryType? Named(string? name) =>
        Array.Find(Types, type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private sealed record GeometryType(string Name, string? Parent);
}
