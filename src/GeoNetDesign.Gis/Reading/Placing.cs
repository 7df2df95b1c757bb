using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Reading;

/// <summary>Moves a layer from the system that it states to WGS 84, or refuses: it never guesses a place in silence.</summary>
internal sealed class Placing(SourceLayer layer, ReadOptions options)
{
    private const double RoughShiftMetres = 5;
    private const double UselessShiftMetres = 25;

    // Countries stretch one zone well beyond its official area, as Norway does with UTM 33.
    private const double FarOutsideDegrees = 20;
    private const double OutsideDegrees = 5;
    private const double FarFromShiftDegrees = 1;

    private readonly List<string> notes = [.. layer.Notes];
    private readonly List<string> warnings = [.. layer.Warnings];

    private string CrsFlag => $"--{options.Role}-crs";

    private string SwapRemedy =>
        $"The axes look swapped: longitude or easting must come first. Correct their order, or pass --swap-axes {options.Role}.";

    public SourceLayer Place()
    {
        var features = layer.Features.Select(Usable).ToArray();
        var samples = features
            .Where(feature => feature.Parts.Length > 0)
            .Select(feature => feature.Parts[0].Points[0])
            .ToList();
        if (samples.Count == 0)
            return layer with { Features = features, Crs = CrsDefinition.Wgs84 };

        // Judge by most features, so that a stray one is reported alone and does not condemn the file.
        samples = [.. samples.Where((_, i) => i % (samples.Count / 500 + 1) == 0)];
        bool Mostly(Func<GeoPoint, bool> holds) => 2 * samples.Count(holds) > samples.Count;
        bool degrees = Mostly(FitsDegrees),
            swappedDegrees = !degrees && Mostly(point => FitsDegrees(Swapped(point)));
        var system = SystemOf(degrees || swappedDegrees, samples[0]);
        var crs = system.Definition;
        bool partlySwapped =
            10 * samples.Count(point => Math.Abs(point.Y) > 90) > samples.Count + 20
            && samples.TrueForAll(point => FitsDegrees(Swapped(point)));
        if (crs.IsGeographic && (swappedDegrees || partlySwapped))
            throw new InputException(
                $"{layer.Name} has latitudes beyond 90°, such as {samples.First(p => Math.Abs(p.Y) > 90).Y}. {SwapRemedy}"
            );
        if (
            crs.IsGeographic
                ? !degrees
                : degrees && !Mostly(point => options.Crs is not null && crs.Area.Outside(system.Place(point)) == 0)
        )
        {
            throw new InputException(
                $"{layer.Name} is said to be in {crs}, but coordinates such as {Show(samples[0])} "
                    + $"{(degrees ? "look like" : "are not")} degrees. Give its real system with {CrsFlag} EPSG:{(degrees ? "4326" : "N")}."
            );
        }
        if (
            !Mostly(point => crs.Area.Outside(system.Place(point)) <= OutsideDegrees)
            && Mostly(point => crs.Area.Outside(system.Place(Swapped(point))) == 0)
        )
            throw new InputException(
                $"{layer.Name} lies far outside the area of {crs}, but inside it with x and y exchanged. {SwapRemedy}"
            );
        if (!Mostly(point => crs.Area.Outside(system.Place(point)) <= FarOutsideDegrees))
            throw new InputException(
                $"{layer.Name}: coordinates such as {Show(samples[0])} lie far outside the area of {crs}. Give its real system with {CrsFlag} EPSG:N."
            );
        CheckShift(system, samples);

        Parallel.For(
            0,
            features.Length,
            new ParallelOptions { MaxDegreeOfParallelism = options.Threads, CancellationToken = options.Cancellation },
            i => features[i] = Placed(features[i], system)
        );
        return layer with { Features = features, Crs = crs, Notes = notes, Warnings = warnings };
    }

    private static bool FitsDegrees(GeoPoint point) => point.X is >= -181 and <= 360 && Math.Abs(point.Y) <= 90;

    private static GeoPoint Swapped(GeoPoint point) => new(point.Y, point.X);

    private static string Show(GeoPoint point) => $"({point.X:0.#####}, {point.Y:0.#####})";

    private Feature Usable(Feature feature)
    {
        foreach (var part in feature.Parts)
        {
            if (!Array.TrueForAll(part.Points, point => point.IsFinite && Math.Abs(point.X) + Math.Abs(point.Y) < 1e12))
                return feature with { Parts = [], Fault = "its coordinates are not numbers" };
        }
        return !options.SwapAxes
            ? feature
            : feature with
            {
                Parts = Array.ConvertAll(feature.Parts, part =>
                    part with
                    {
                        Points = Array.ConvertAll(part.Points, Swapped),
                    }
                ),
            };
    }

    private static Feature Placed(Feature feature, CoordinateSystem system)
    {
        if (
            ReferenceEquals(system.Definition, CrsDefinition.Wgs84)
            && Array.TrueForAll(feature.Parts, part =>
                Array.TrueForAll(part.Points, point => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90)
            )
        )
        {
            return feature;
        }
        var parts = Array.ConvertAll(feature.Parts, part => part with { Points = system.PlaceLine(part.Points) });
        return Array.TrueForAll(parts, part => Array.TrueForAll(part.Points, point => point.IsFinite))
            ? feature with
            {
                Parts = parts,
            }
            : feature with
            {
                Parts = [],
                Fault =
                    $"its coordinates, from {Show(feature.Parts[0].Points[0])}, are no place in {system.Definition}",
            };
    }

    private CoordinateSystem SystemOf(bool degrees, GeoPoint sample)
    {
        CrsDefinition definition;
        if (options.Crs is not null)
        {
            definition = options.Crs;
        }
        else if (layer.StatedCrs is { } stated)
        {
            definition = Understood(stated);
        }
        else if (options.DefaultCrs is { } given && (given.IsGeographic || !degrees))
        {
            definition = given;
            notes.Add($"{layer.Name} states no coordinate system and was read as {given}.");
        }
        else if (degrees)
        {
            definition = CrsDefinition.Wgs84;
            if (layer.ShouldStateCrs)
                warnings.Add(
                    $"{layer.Name} states no coordinate system. Its coordinates look like degrees and were read as WGS 84; if they are not, give {CrsFlag} EPSG:N."
                );
        }
        else
        {
            throw new InputException(
                $"{layer.Name} states no coordinate system, and coordinates such as {Show(sample)} are not degrees. Give its system with --crs EPSG:N."
            );
        }

        try
        {
            return CoordinateSystem.From(definition);
        }
        catch (NotSupportedException reason)
        {
            throw Unplaceable(definition, reason.Message);
        }
    }

    private CrsDefinition Understood(string stated)
    {
        try
        {
            return stated.AsSpan().ContainsAny('[', '(')
                ? WktCrs.Read(stated)
                : CrsTable.ByCode(stated)
                    ?? throw new FormatException($"'{stated.Trim().Split('\n')[0].Trim()}' is no known code");
        }
        catch (FormatException reason)
        {
            throw new InputException(
                $"{layer.Name} states a coordinate system that cannot be understood: {reason.Message}. Give it with {CrsFlag} EPSG:N."
            );
        }
    }

    private void CheckShift(CoordinateSystem system, List<GeoPoint> samples)
    {
        var datum = system.Definition.Datum;
        var shifts = samples
            .Select(system.ShiftAt)
            .Where(shift => double.IsFinite(shift.Outside))
            .OrderBy(shift => (shift.Outside, shift.Accuracy))
            .ToList();
        var (accuracy, outside) = shifts.Count > 0 ? shifts[shifts.Count / 2] : (0, 0);
        if (accuracy > UselessShiftMetres)
            throw Unplaceable(system.Definition, $"its datum is tied to WGS 84 only to {accuracy:0} m");
        if (outside > FarFromShiftDegrees)
            throw Unplaceable(
                system.Definition,
                "no shift from its datum to WGS 84 is known for this part of the world"
            );
        if (outside > FarFromShiftDegrees / 10)
            warnings.Add(
                $"{layer.Name}: the shift from {datum.Name} to WGS 84 was made for a neighbouring area. Check the result against a base map."
            );
        if (accuracy > RoughShiftMetres)
            warnings.Add(
                $"{layer.Name}: the shift from {datum.Name} to WGS 84 is good to about {accuracy:0} m. For better, save the layer as EPSG:4326 in a GIS with your national grid file."
            );
        if (datum.Shifts.Length == 0)
            warnings.Add(
                $"{layer.Name}: no shift is known for the datum '{datum.Name}'. It has the ellipsoid of WGS 84 and was taken to be the same; if it is not, give {CrsFlag} EPSG:N."
            );
    }

    private InputException Unplaceable(CrsDefinition definition, string reason) =>
        new(
            $"{layer.Name} is in {definition}, which cannot be placed to within metres: {reason}. "
                + $"Save the layer as EPSG:4326 in QGIS or with ogr2ogr -t_srs, or give its right code with {CrsFlag}."
        );
}
