using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// Moves a layer from the system that it states to WGS 84, or refuses. It never guesses a place in silence.
/// </summary>
internal static class Reprojection
{
    private const double MaxCoordinateSum = 1e12;

    public static SourceLayer ToWgs84(SourceLayer layer, ReadOptions options)
    {
        if (layer.AddressPoints is { } addresses)
            layer = layer with { AddressPoints = ToWgs84(addresses, options) };

        var features = layer.Features.Select(feature => Prepare(feature, options)).ToArray();
        var sample = new CoordinateSample(features);
        if (sample.Points.Count == 0)
            return layer with { Features = features, Crs = CrsDefinition.Wgs84 };

        try
        {
            return ByOwnProjections(layer, features, sample, options);
        }
        catch (CrsRefusal refusal)
        {
            return ThroughGdal(layer with { Features = features }, sample, refusal, options);
        }
    }

    private static SourceLayer ThroughGdal(
        SourceLayer layer,
        CoordinateSample sample,
        CrsRefusal refusal,
        ReadOptions options
    )
    {
        if (GdalPrograms.Find() is not { } programs)
            throw new InputException(
                $"{refusal.Message} With GDAL installed, that may not be needed. {GdalPrograms.HowToInstall}"
            );

        var gdal = new GdalReprojection(programs, options);
        if (refusal.Crs is null)
        {
            // Once GDAL has worded it as WKT, it may be a system that we know, and can check.
            string wkt = gdal.ToWkt(layer.StatedCrs!) ?? throw new InputException(refusal.Message);
            layer = layer with { StatedCrs = wkt };
            try
            {
                return ByOwnProjections(layer, [.. layer.Features], sample, options);
            }
            catch (CrsRefusal again)
            {
                refusal = again;
            }
        }
        return gdal.ToWgs84(layer, sample, refusal);
    }

    private static SourceLayer ByOwnProjections(
        SourceLayer layer,
        Feature[] features,
        CoordinateSample sample,
        ReadOptions options
    )
    {
        layer = CrsChoice.Apply(layer, options, sample);
        var check = new CrsCheck(layer, options, sample);
        var system = check.BuildSystem();
        check.CheckCoordinates(system);
        var warnings = check.CheckDatumShift(system);

        ReprojectInPlace(features, system, options);
        return layer with { Features = features, Warnings = [.. layer.Warnings, .. warnings] };
    }

    /// <summary>Drops geometry whose coordinates are not numbers, and swaps the axes if the user asked to.</summary>
    private static Feature Prepare(Feature feature, ReadOptions options)
    {
        if (!AllPoints(feature.Parts, IsPlausibleNumber))
            return feature with { Parts = [], Fault = "its coordinates are not numbers" };
        if (!options.SwapAxes)
            return feature;
        return feature with { Parts = Array.ConvertAll(feature.Parts, SwapAxes) };
    }

    private static Part SwapAxes(Part part) => new(part.Kind, Array.ConvertAll(part.Points, CoordinateSample.Swap));

    private static void ReprojectInPlace(Feature[] features, CoordinateSystem system, ReadOptions options)
    {
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads,
            CancellationToken = options.Cancellation,
        };
        Parallel.For(0, features.Length, parallel, i => features[i] = Reproject(features[i], system));
    }

    private static Feature Reproject(Feature feature, CoordinateSystem system)
    {
        bool isWgs84 = ReferenceEquals(system.Definition, CrsDefinition.Wgs84);
        if (isWgs84 && AllPoints(feature.Parts, IsOnGlobe))
            return feature;

        var parts = new Part[feature.Parts.Length];
        for (int i = 0; i < parts.Length; i++)
            parts[i] = new Part(feature.Parts[i].Kind, system.LineToWgs84(feature.Parts[i].Points));
        if (AllPoints(parts, point => point.IsFinite))
            return feature with { Parts = parts };
        return WithoutPlace(feature, system.Definition);
    }

    public static Feature WithoutPlace(Feature feature, CrsDefinition crs)
    {
        string start = CoordinateSample.Format(feature.Parts[0].Points[0]);
        return feature with { Parts = [], Fault = $"its coordinates, from {start}, are no place in {crs}" };
    }

    private static bool IsPlausibleNumber(GeoPoint point) =>
        point.IsFinite && Math.Abs(point.X) + Math.Abs(point.Y) < MaxCoordinateSum;

    private static bool IsOnGlobe(GeoPoint point) => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90;

    private static bool AllPoints(Part[] parts, Predicate<GeoPoint> condition)
    {
        foreach (var part in parts)
        {
            if (!Array.TrueForAll(part.Points, condition))
                return false;
        }
        return true;
    }
}
