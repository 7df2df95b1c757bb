using System.Buffers.Binary;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Formats.GeoPackages;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>
/// Reads well-known binary (WKB), PostGIS's extended WKB or a GeoPackage's blob, written out as hex or base64.
/// </summary>
internal static partial class BinaryGeometry
{
    private const int WkbTypeAt = 1;
    private const int WkbSridAt = 5;
    private const int WkbSridFlag = 0x2000_0000;
    private const int GeoPackageFlagsAt = 3;
    private const int GeoPackageSridAt = 4;

    // As PostgreSQL, MySQL and SQLite print a blob.
    private const string HexPrefix = @"^(?<prefix>\\{1,2}x|0x|x')?";

    // WKB starts with its byte order and a small type. A GeoPackage's blob starts with GP.
    private const string HexHeader = "01[0-9a-f]{4}00[02468ace]0|00[02468ace]000[0-9a-f]{4}|475000[0-9a-f]{4}";

    public static bool StartsLikeBinary(string text) => HexStart().IsMatch(text) || Base64Start().IsMatch(text);

    /// <exception cref="FormatException">The text is not a geometry.</exception>
    public static CellGeometry Parse(string text)
    {
        byte[] bytes = Decode(text);
        return bytes.AsSpan().StartsWith("GP"u8) ? ParseGeoPackage(bytes) : ParseWkb(bytes);
    }

    private static byte[] Decode(string text)
    {
        var hex = HexStart().Match(text);
        try
        {
            return hex.Success
                ? Convert.FromHexString(text.AsSpan(hex.Groups["prefix"].Length).TrimEnd('\''))
                : Convert.FromBase64String(text);
        }
        catch (FormatException)
        {
            throw new FormatException($"its {(hex.Success ? "hex" : "base64")} is cut short or has other letters");
        }
    }

    private static CellGeometry ParseWkb(byte[] bytes)
    {
        var parts = WkbParser.Parse(bytes);
        bool isLittleEndian = bytes[0] == 1;
        bool hasSrid = (ReadInteger(bytes, WkbTypeAt, isLittleEndian) & WkbSridFlag) != 0;
        return new CellGeometry(parts, hasSrid ? ReadInteger(bytes, WkbSridAt, isLittleEndian) : 0);
    }

    private static CellGeometry ParseGeoPackage(byte[] bytes)
    {
        var parts = GeoPackageGeometry.Parse(bytes, out string? fault);
        if (fault is not null)
            throw new FormatException(fault);
        bool isLittleEndian = (bytes[GeoPackageFlagsAt] & 1) == 1;
        return new CellGeometry(parts, ReadInteger(bytes, GeoPackageSridAt, isLittleEndian));
    }

    private static int ReadInteger(byte[] bytes, int position, bool isLittleEndian) =>
        isLittleEndian
            ? BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(position))
            : BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(position));

    [GeneratedRegex(HexPrefix + "(" + HexHeader + ")[0-9a-f]{8}", RegexOptions.IgnoreCase)]
    private static partial Regex HexStart();

    // The same starts, in base64.
    [GeneratedRegex("^(A[A-Za-f][A-Za-z0-9+/]{2}A|R1AA[A-Za-z])[A-Za-z0-9+/]{23}")]
    private static partial Regex Base64Start();
}
