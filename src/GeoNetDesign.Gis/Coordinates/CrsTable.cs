using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The EPSG and Esri systems and datums that <c>tools/make_crs_tables.py</c> took from PROJ.</summary>
internal static partial class CrsTable
{
    private static readonly Lazy<string[]> Systems = new(() => Load("systems.tsv"));
    private static readonly Lazy<string[][]> DatumRows = new(() =>
        [.. Load("datums.tsv").Select(line => line.Split('\t'))]
    );

    public static IEnumerable<CrsDefinition> All => Systems.Value.Select(line => Parse(line.Split('\t')));

    /// <summary>A system by its code in any usual spelling (<c>EPSG:2154</c>, <c>2154</c>, a URN or a URL), or null.</summary>
    public static CrsDefinition? ByCode(string text)
    {
        text = text.Trim().ToUpperInvariant();
        if (text.EndsWith("CRS84", StringComparison.Ordinal) || text is "WGS84" or "WGS 84")
            return CrsDefinition.Wgs84;
        if (Code().Match(text) is not { Success: true } match)
            return null;
        string number = match.Groups[1].Value switch
        {
            "900913" or "102100" or "102113" or "3785" => "3857",
            "4979" => "4326",
            var n => n,
        };
        if (number == "4326")
            return CrsDefinition.Wgs84;
        string[] keys = [$"EPSG:{number}\t", $"ESRI:{number}\t"];
        string? row = keys.Select(key =>
                Array.Find(Systems.Value, line => line.StartsWith(key, StringComparison.Ordinal))
            )
            .FirstOrDefault(r => r is not null);
        return row is null ? null : Parse(row.Split('\t'));
    }

    /// <summary>A datum by its EPSG, Esri or GDAL name. The ellipsoid must agree, so that a mere namesake is not taken.</summary>
    public static Datum? DatumNamed(string name, Ellipsoid ellipsoid)
    {
        string plain = NotOfTheName().Replace(name.ToLowerInvariant(), "");
        return Enumerable
            .Range(0, DatumRows.Value.Length)
            .Where(row => DatumRows.Value[row][1].Split(' ').Contains(plain))
            .Select(DatumAt)
            .FirstOrDefault(datum => datum.Ellipsoid.IsLike(ellipsoid));
    }

    /// <summary>The listed system with the same datum and parameters, which brings a code, an area and control points.</summary>
    public static CrsDefinition? Twin(CrsDefinition wanted)
    {
        int datum = Array.FindIndex(DatumRows.Value, row => row[0] == wanted.Datum.Name);
        string datumColumn = FormattableString.Invariant($"\t{datum}\t");
        return Systems
            .Value.Where(line => line.Contains(datumColumn, StringComparison.Ordinal))
            .Select(line => line.Split('\t'))
            .Where(row => $"\t{row[2]}\t" == datumColumn && row[5] == wanted.Method)
            .Select(Parse)
            .FirstOrDefault(listed =>
                listed.Axes == wanted.Axes
                && Math.Abs(listed.Unit / wanted.Unit - 1) < 1e-9
                && Math.Abs(listed.PrimeMeridian - wanted.PrimeMeridian) < 1e-7
                && listed.Parameters.Keys.Union(wanted.Parameters.Keys).All(key => Agree(key, listed, wanted))
            );
    }

    private static bool Agree(string key, CrsDefinition a, CrsDefinition b) =>
        key switch
        {
            "x_0" or "y_0" => Math.Abs(a[key] - b[key]) < 0.01,
            "lat_1" or "lat_2" => Math.Abs(a[key] - b["lat_1"]) < 1e-7 && Math.Abs(a[Other(key)] - b["lat_2"]) < 1e-7
                || Math.Abs(a[key] - b["lat_2"]) < 1e-7 && Math.Abs(a[Other(key)] - b["lat_1"]) < 1e-7,
            _ => Math.Abs(a[key] - b[key]) < 1e-8,
        };

    private static string Other(string parallel) => parallel == "lat_1" ? "lat_2" : "lat_1";

    private static CrsDefinition Parse(string[] row)
    {
        var parameters = row[6]
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(p => p[0], p => p[1]);
        parameters.Remove("axis", out string? axes);
        double[] area = Numbers(row[7]);
        return new(
            row[1],
            DatumAt((int)Number(row[2])),
            Number(row[3]),
            Number(row[4]),
            row[5],
            parameters.ToDictionary(p => p.Key, p => Number(p.Value))
        )
        {
            Code = row[0],
            Axes = axes?[..2] ?? "en",
            Area = new Area(area[0], area[1], area[2], area[3]),
            Controls = [.. Numbers(row[8]).Chunk(4).Select(c => (new GeoPoint(c[0], c[1]), new GeoPoint(c[2], c[3])))],
        };
    }

    private static Datum DatumAt(int position)
    {
        string[] row = DatumRows.Value[position];
        var shifts = row[4]
            .Split(';', StringSplitOptions.RemoveEmptyEntries)
            .Select(Numbers)
            .Select(n => new DatumShift(n[0], new Area(n[1], n[2], n[3], n[4]), n[5..]));
        return new Datum(row[0], new Ellipsoid(Number(row[2]), Number(row[3])), [.. shifts]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), Number);

    private static string[] Load(string name)
    {
        using var reader = new StreamReader(typeof(CrsTable).Assembly.GetManifestResourceStream(name)!);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#')];
    }

    [GeneratedRegex(@"(?:^|(?:EPSG|ESRI)(?:[:/ ]+[0-9.]*[:/]|[:/ ]*))([0-9]{4,6})$")]
    private static partial Regex Code();

    [GeneratedRegex("^d_|ensemble$|[^a-z0-9]")]
    private static partial Regex NotOfTheName();
}
