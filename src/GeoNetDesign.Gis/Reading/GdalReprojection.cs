using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// Has GDAL place a layer whose coordinate system we refuse. Where it knows no shift for a datum, GDAL passes that over
/// in silence and is hundreds of metres off, so such a result is refused here too.
/// </summary>
internal sealed partial class GdalReprojection(GdalPrograms gdal, ReadOptions options)
{
    // A line that is straight on a grid bows in degrees, by about a centimetre over this length.
    private const double StraightMetres = 500;
    private const int MostPiecesOfSegment = 1000;
    private const double OutsideDegrees = 5;

    /// <summary>
    /// A definition in any wording, such as ArcInfo's keywords or PROJ's. Null if GDAL does not know it.
    /// </summary>
    public string? ToWkt(string stated)
    {
        // GDAL would follow a path or a web address, and a file must not make us do that.
        if (!Definition().IsMatch(stated))
            return null;

        var folder = Directory.CreateTempSubdirectory("geonet-");
        try
        {
            string path = Path.Combine(folder.FullName, "system.prj");
            File.WriteAllText(path, stated.Trim());
            string argument = stated.Trim().Contains('\n') ? path : stated.Trim();
            var result = gdal.Run(
                new GdalCall("gdalsrsinfo", "--single-line", "-o", "wkt1", argument),
                options.Cancellation
            );
            return result.Succeeded ? Array.Find(result.Output, line => line.Contains('[')) : null;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public SourceLayer ToWgs84(SourceLayer layer, CoordinateSample sample, CrsRefusal refusal)
    {
        bool isStated = options.Crs is null && layer.StatedCrs?.Contains('[') == true;
        string? definition = isStated ? layer.StatedCrs!.Trim() : refusal.Crs?.Code;
        if (refusal.Crs is not { } crs || definition is null || !Definition().IsMatch(definition))
            throw new InputException(refusal.Message);

        RequireUsable(layer, definition, sample, refusal);
        var features = layer.Features.Select(feature => Densify(feature, crs)).ToList();
        var points = features.SelectMany(feature => feature.Parts).SelectMany(part => part.Points);
        var placed = new Queue<GeoPoint>(Transform(definition, [.. points], refusal).Points);

        string note = $"{layer.Name} is in {crs}, and was placed by GDAL.";
        string[] warnings = refusal.DatumFault is { } fault
            ? [$"{layer.Name} may be tens of metres off: {fault}. Check it against a base map."]
            : [];
        return layer with
        {
            Features = features.ConvertAll(feature => Place(feature, placed, crs)),
            Crs = crs,
            Notes = [.. layer.Notes, note],
            Warnings = [.. layer.Warnings, .. warnings],
        };
    }

    private static Feature Place(Feature feature, Queue<GeoPoint> placed, CrsDefinition crs)
    {
        var parts = Array.ConvertAll(feature.Parts, part => new Part(
            part.Kind,
            Array.ConvertAll(part.Points, _ => placed.Dequeue())
        ));
        bool isPlaced = parts.SelectMany(part => part.Points).All(point => point.IsFinite);
        return isPlaced ? feature with { Parts = parts } : Reprojection.WithoutPlace(feature, crs);
    }

    private static Feature Densify(Feature feature, CrsDefinition crs)
    {
        if (crs.IsGeographic)
            return feature;

        double longest = StraightMetres / crs.Unit;
        return feature with
        {
            Parts = Array.ConvertAll(feature.Parts, part => new Part(part.Kind, Densify(part.Points, longest))),
        };
    }

    private static GeoPoint[] Densify(GeoPoint[] points, double longest)
    {
        List<GeoPoint> line = [points[0]];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            double pieces = Math.Min(
                MostPiecesOfSegment,
                Math.Ceiling(double.Hypot(to.X - from.X, to.Y - from.Y) / longest)
            );
            for (int piece = 1; piece < pieces; piece++)
                line.Add(from.Towards(to, piece / pieces));
            line.Add(to);
        }
        return [.. line];
    }

    /// <summary>GDAL prints words for a point that it cannot transform.</summary>
    private static GeoPoint ParsePoint(string line)
    {
        static double Parse(string text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

        return line.Split(' ') is [var x, var y]
            ? new GeoPoint(Parse(x), Parse(y))
            : new GeoPoint(double.NaN, double.NaN);
    }

    /// <summary>Tries a sample of the points, for which GDAL tells what shift it chose.</summary>
    private void RequireUsable(SourceLayer layer, string definition, CoordinateSample sample, CrsRefusal refusal)
    {
        var crs = refusal.Crs!;
        string[] telling = ["--debug", "OGRCT", "--config", "OGR_CT_OP_SELECTION", "BEST_ACCURACY"];
        var trial = Transform(definition, sample.Points, refusal, telling);
        int insideCount = trial.Points.Count(point =>
            point.IsFinite && crs.Area.DegreesOutside(point) <= OutsideDegrees
        );
        if (2 * insideCount <= trial.Points.Count || (!crs.IsGeographic && sample.LooksLikeDegrees))
        {
            throw new InputException(
                $"{layer.Name}: coordinates such as {sample.Example} lie far outside the area of {crs}. "
                    + $"Give its real system with {options.CrsFlag} EPSG:N."
            );
        }

        bool Tells(string word) => trial.Messages.Any(message => message.Contains(word, StringComparison.Ordinal));
        bool isShifted = crs.Datum.IsTiedToWgs84 ? !Tells("Ballpark") : Tells("gridshift");
        if (!isShifted && !crs.Datum.Ellipsoid.IsLike(Ellipsoid.Wgs84))
            throw new InputException($"{refusal.Message} GDAL knows no shift for its datum there either.");
    }

    private Transformed Transform(string definition, List<GeoPoint> points, CrsRefusal refusal, params string[] more)
    {
        var call = new GdalCall("gdaltransform", [.. more, "-s_srs", definition, "-t_srs", "EPSG:4326", "-output_xy"])
        {
            Input = points.Select(point => FormattableString.Invariant($"{point.X:R} {point.Y:R}")),
        };
        var result = gdal.Run(call, options.Cancellation);
        if (!result.Succeeded || result.Output.Length != points.Count)
            throw new InputException($"{refusal.Message} GDAL cannot place it either.");
        return new Transformed([.. result.Output.Select(ParsePoint)], result.Messages);
    }

    [GeneratedRegex(
        @"^\s*([A-Z_]+\s*\[|Projection\s|\+proj=[^/\\]*$|(urn:[\w:.,]+|[A-Z_]+:[\w+]+)\s*$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Definition();

    private sealed record Transformed(List<GeoPoint> Points, string[] Messages);
}
