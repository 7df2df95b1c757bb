using System.Buffers.Binary;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.GeoPackages;

/// <summary>Parses a GeoPackage's geometry: a header, an optional bounding box, and well-known binary.</summary>
internal static class GeoPackageGeometry
{
    private const int HeaderBytes = 8;
    private const int FlagsAt = 3;
    private const int SystemIdAt = 4;

    /// <summary>A cell that is no blob has no parts. So has one that cannot be read, and the fault says why.</summary>
    public static Part[] Parse(object? cell, out string? fault)
    {
        fault = null;
        if (cell is not byte[] blob)
            return [];
        try
        {
            return WkbParser.Parse(SkipHeader(blob));
        }
        catch (FormatException error)
        {
            fault = error.Message;
            return [];
        }
    }

    /// <exception cref="FormatException">The blob is no geometry.</exception>
    public static int SystemId(ReadOnlySpan<byte> blob)
    {
        SkipHeader(blob);
        bool isLittleEndian = (blob[FlagsAt] & 1) == 1;
        var id = blob[SystemIdAt..];
        return isLittleEndian ? BinaryPrimitives.ReadInt32LittleEndian(id) : BinaryPrimitives.ReadInt32BigEndian(id);
    }

    /// <exception cref="FormatException">The blob is no geometry.</exception>
    public static ReadOnlySpan<byte> SkipHeader(ReadOnlySpan<byte> blob)
    {
        if (blob.Length >= HeaderBytes && blob.StartsWith("GP"u8))
        {
            int start = HeaderBytes + BoundingBoxBytes(blob[FlagsAt]);
            if (start <= blob.Length)
                return blob[start..];
        }
        throw new FormatException("its geometry has no GeoPackage header");
    }

    /// <summary>Three bits of the flags say whether the box is absent or spans XY, XYZ, XYM or XYZM.</summary>
    private static int BoundingBoxBytes(byte flags)
    {
        int dimensions = ((flags >> 1) & 0b111) switch
        {
            0 => 0,
            1 => 2,
            2 or 3 => 3,
            _ => 4,
        };
        return 2 * dimensions * sizeof(double);
    }
}
