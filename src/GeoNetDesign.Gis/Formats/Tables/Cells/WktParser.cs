using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>
/// Parses well-known text (WKT), including the curves that NetTopologySuite refuses. Heights and measures are ignored.
/// </summary>
internal ref partial struct WktParser(ReadOnlySpan<char> text)
{
    private const string Types =
        "(MULTI)?(POINT|LINESTRING|POLYGON)|GEOM(ETRY)?COLLECTION|LINEARRING|CIRCULARSTRING|COMPOUNDCURVE"
        + "|CURVEPOLYGON|MULTICURVE|MULTISURFACE|POLYHEDRALSURFACE|TRIANGLE|TIN";

    private static readonly SearchValues<char> EndOfNumber = SearchValues.Create(" \t\r\n,()");

    private readonly List<Part> parts = [];
    private ReadOnlySpan<char> remaining = text;

    public static bool StartsLikeWkt(ReadOnlySpan<char> text) => Start().IsMatch(text);

    /// <exception cref="FormatException">The text is not a geometry.</exception>
    public static CellGeometry Parse(string text)
    {
        var srid = SridPrefix().Match(text);
        var parser = new WktParser(text.AsSpan(srid.Length));
        parser.ReadGeometry(unnamedType: "", PartKind.Line, depth: 0);
        if (!parser.remaining.Trim().TrimEnd(';').IsEmpty)
            throw parser.Expected("the end");
        int code = srid.Success ? int.Parse(srid.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return new CellGeometry([.. parser.parts], code);
    }

    /// <summary>A curve becomes a part of <paramref name="curveKind"/>: a ring in a polygon, else a line.</summary>
    private void ReadGeometry(string unnamedType, PartKind curveKind, int depth)
    {
        if (depth > WkbParser.MaxDepth)
            throw new FormatException($"it is nested more than {WkbParser.MaxDepth} deep");

        string type = ReadType() ?? unnamedType;
        if (TrySkip("EMPTY"))
            return;
        switch (type)
        {
            case "POINT":
                ReadPoint();
                break;
            case "LINESTRING" or "LINEARRING":
                AddCurve(curveKind, ReadPointList());
                break;
            case "CIRCULARSTRING":
                AddCurve(curveKind, ReadArcs());
                break;
            case "COMPOUNDCURVE":
                ReadCompoundCurve(curveKind, depth);
                break;
            case "POLYGON" or "CURVEPOLYGON" or "TRIANGLE":
                ReadMembers("LINESTRING", PartKind.Ring, depth);
                break;
            default:
                ReadMembers(MemberType(type), curveKind, depth);
                break;
        }
    }

    private readonly string MemberType(string collectionType) =>
        collectionType switch
        {
            "MULTIPOINT" => "POINT",
            "MULTILINESTRING" or "MULTICURVE" => "LINESTRING",
            "MULTIPOLYGON" or "MULTISURFACE" or "POLYHEDRALSURFACE" or "TIN" => "POLYGON",
            "GEOMETRYCOLLECTION" or "GEOMCOLLECTION" => "",
            _ => throw Expected("a type such as POINT"),
        };

    private string? ReadType()
    {
        remaining = remaining.TrimStart();
        foreach (var match in TypeName().EnumerateMatches(remaining))
        {
            string type = remaining[..match.Length].ToString().ToUpperInvariant();
            remaining = remaining[match.Length..];
            TrySkip("Z");
            TrySkip("M");
            return type;
        }
        return null;
    }

    private void ReadMembers(string unnamedType, PartKind curveKind, int depth)
    {
        Skip("(");
        do ReadGeometry(unnamedType, curveKind, depth + 1);
        while (TrySkip(","));
        Skip(")");
    }

    /// <summary>Joins the members into one part.</summary>
    private void ReadCompoundCurve(PartKind curveKind, int depth)
    {
        int first = parts.Count;
        ReadMembers("LINESTRING", PartKind.Line, depth);
        GeoPoint[] joined = [.. parts.Skip(first).SelectMany(part => part.Points)];
        parts.RemoveRange(first, parts.Count - first);
        AddCurve(curveKind, joined);
    }

    private readonly void AddCurve(PartKind kind, GeoPoint[] points)
    {
        if (points.Length == 0)
            return;
        bool isOpenRing = kind == PartKind.Ring && points[0] != points[^1];
        parts.Add(new Part(kind, isOpenRing ? [.. points, points[0]] : points));
    }

    /// <summary>The points of a multipoint may go without brackets.</summary>
    private void ReadPoint()
    {
        bool hasBrackets = TrySkip("(");
        parts.Add(Part.At(ReadPosition()));
        if (hasBrackets)
            Skip(")");
    }

    private GeoPoint[] ReadArcs()
    {
        var points = ReadPointList();
        if (points.Length < 3 || int.IsEvenInteger(points.Length))
            throw new FormatException("its arcs need an odd number of points, and at least three");
        return CircularArcs.Linearise(points);
    }

    private GeoPoint[] ReadPointList()
    {
        List<GeoPoint> points = [];
        Skip("(");
        do points.Add(ReadPosition());
        while (TrySkip(","));
        Skip(")");
        return [.. points];
    }

    private GeoPoint ReadPosition()
    {
        var point = new GeoPoint(ReadNumber(), ReadNumber());

        // A height or a measure may be NaN or NULL.
        SkipWord();
        SkipWord();
        return point;
    }

    private double ReadNumber()
    {
        if (!double.TryParse(NextWord(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            throw Expected("a number");
        SkipWord();
        return number;
    }

    private ReadOnlySpan<char> NextWord()
    {
        remaining = remaining.TrimStart();
        int end = remaining.IndexOfAny(EndOfNumber);
        return end < 0 ? remaining : remaining[..end];
    }

    private void SkipWord()
    {
        int length = NextWord().Length;
        remaining = remaining[length..];
    }

    private bool TrySkip(string token)
    {
        remaining = remaining.TrimStart();
        bool isThere = remaining.StartsWith(token, StringComparison.OrdinalIgnoreCase);
        if (isThere)
            remaining = remaining[token.Length..];
        return isThere;
    }

    private void Skip(string token)
    {
        if (!TrySkip(token))
            throw Expected($"'{token}'");
    }

    private readonly FormatException Expected(string what)
    {
        const int ShownLength = 20;
        var shown = remaining[..Math.Min(ShownLength, remaining.Length)];
        return new FormatException(shown.IsEmpty ? "it is cut short" : $"{what} is expected at '{shown}'");
    }

    [GeneratedRegex(@"^(SRID=[0-9]+\s*;\s*)?(" + Types + @")[\sZM]*(\(|EMPTY)", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    [GeneratedRegex(@"^SRID=([0-9]{1,9})\s*;", RegexOptions.IgnoreCase)]
    private static partial Regex SridPrefix();

    [GeneratedRegex("^(" + Types + ")", RegexOptions.IgnoreCase)]
    private static partial Regex TypeName();
}
