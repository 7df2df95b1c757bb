using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Reading;

/// <summary>
/// Refuses a layer whose coordinate system cannot be tied to WGS 84, or does not fit its coordinates. The layer must
/// have been through <see cref="CrsChoice"/>.
/// </summary>
internal sealed class CrsCheck(SourceLayer layer, ReadOptions options, CoordinateSample sample)
{
    private const double RoughShiftMetres = 5;
    private const double UselessShiftMetres = 25;
    private const double FarFromShiftDegrees = 1;
    private const double BesideShiftDegrees = FarFromShiftDegrees / 10;

    // Countries stretch one zone well beyond its official area, as Norway does with UTM 33.
    private const double OutsideDegrees = 5;
    private const double FarOutsideDegrees = 20;

    private CrsDefinition Crs => layer.Crs!;

    private string SwapRemedy =>
        "The axes look swapped: longitude or easting must come first. "
        + $"Correct their order, or pass --swap-axes {options.Role}.";

    public CoordinateSystem BuildSystem()
    {
        try
        {
            return CoordinateSystem.From(Crs);
        }
        catch (NotSupportedException error)
        {
            throw CannotReproject(error.Message, isOfDatum: !Crs.Datum.IsTiedToWgs84);
        }
    }

    public void CheckCoordinates(CoordinateSystem system)
    {
        if (Crs.IsGeographic)
            CheckDegrees();
        else
            CheckGridUnits(system);
        CheckAreaOfUse(system);
    }

    /// <summary>Refuses a datum shift that is of no use here, and returns warnings about a doubtful one.</summary>
    public List<string> CheckDatumShift(CoordinateSystem system)
    {
        var quality = MedianShiftQuality(system);
        if (quality.AccuracyMetres > UselessShiftMetres)
            throw CannotReproject($"its datum is tied to WGS 84 only to {quality.AccuracyMetres:0} m", isOfDatum: true);
        if (quality.DegreesOutside > FarFromShiftDegrees)
            throw CannotReproject(
                "no shift from its datum to WGS 84 is known for this part of the world",
                isOfDatum: true
            );
        return ShiftWarnings(quality);
    }

    private void CheckDegrees()
    {
        if (sample.LooksLikeSwappedDegrees || sample.LooksPartlySwapped)
        {
            double latitude = sample.Points.First(CoordinateSample.IsBeyondPole).Y;
            throw new InputException($"{layer.Name} has latitudes beyond 90°, such as {latitude}. {SwapRemedy}");
        }
        if (!sample.LooksLikeDegrees)
            throw WrongUnits("are not degrees", suggestedCode: "EPSG:N");
    }

    private void CheckGridUnits(CoordinateSystem system)
    {
        if (!sample.LooksLikeDegrees)
            return;

        // Numbers this small pass as grid coordinates only if the user named the grid and they fall within its area.
        bool isConfirmed = options.Crs is not null && sample.Mostly(point => DegreesOutside(system, point) == 0);
        if (!isConfirmed)
            throw WrongUnits("look like degrees", suggestedCode: "EPSG:4326");
    }

    private void CheckAreaOfUse(CoordinateSystem system)
    {
        if (sample.Mostly(point => DegreesOutside(system, point) <= OutsideDegrees))
            return;
        if (sample.Mostly(point => DegreesOutside(system, CoordinateSample.Swap(point)) == 0))
        {
            throw new InputException(
                $"{layer.Name} lies far outside the area of {Crs}, but inside it with x and y exchanged. {SwapRemedy}"
            );
        }
        if (!sample.Mostly(point => DegreesOutside(system, point) <= FarOutsideDegrees))
        {
            throw new InputException(
                $"{layer.Name}: coordinates such as {sample.Example} lie far outside the area of {Crs}. "
                    + $"Give its real system with {options.CrsFlag} EPSG:N."
            );
        }
    }

    private double DegreesOutside(CoordinateSystem system, GeoPoint point) =>
        Crs.Area.DegreesOutside(system.ToWgs84(point));

    private ShiftQuality MedianShiftQuality(CoordinateSystem system)
    {
        var sorted = sample
            .Points.Select(system.ShiftQualityAt)
            .Where(quality => double.IsFinite(quality.DegreesOutside))
            .OrderBy(quality => quality.DegreesOutside)
            .ThenBy(quality => quality.AccuracyMetres)
            .ToList();
        return sorted.Count > 0 ? sorted[sorted.Count / 2] : new ShiftQuality(AccuracyMetres: 0, DegreesOutside: 0);
    }

    private List<string> ShiftWarnings(ShiftQuality quality)
    {
        var datum = Crs.Datum;
        string theShift = $"{layer.Name}: the shift from {datum.Name} to WGS 84";
        List<string> warnings = [];
        if (quality.DegreesOutside > BesideShiftDegrees)
            warnings.Add($"{theShift} was made for a neighbouring area. Check the result against a base map.");
        if (quality.AccuracyMetres > RoughShiftMetres)
        {
            warnings.Add(
                $"{theShift} is good to about {quality.AccuracyMetres:0} m. "
                    + "For better, save the layer as EPSG:4326 in a GIS with your national grid file."
            );
        }
        if (datum.Shifts.Length == 0)
        {
            warnings.Add(
                $"{layer.Name}: no shift is known for the datum '{datum.Name}'. It has the ellipsoid of WGS 84 "
                    + $"and was taken to be the same; if it is not, give {options.CrsFlag} EPSG:N."
            );
        }
        return warnings;
    }

    private InputException WrongUnits(string problem, string suggestedCode) =>
        new(
            $"{layer.Name} is said to be in {Crs}, but coordinates such as {sample.Example} {problem}. "
                + $"Give its real system with {options.CrsFlag} {suggestedCode}."
        );

    private CrsRefusal CannotReproject(string reason, bool isOfDatum) =>
        new(
            $"{layer.Name} is in {Crs}, which cannot be placed to within metres: {reason}. "
                + "Save the layer as EPSG:4326 in QGIS or with ogr2ogr -t_srs, "
                + $"or give its right code with {options.CrsFlag}.",
            Crs
        )
        {
            DatumFault = isOfDatum ? reason : null,
        };
}
