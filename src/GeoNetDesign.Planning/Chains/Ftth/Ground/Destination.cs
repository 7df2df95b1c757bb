using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Premises as a lead-in sees them: a place, and the building that it lies in if that is known.</summary>
internal sealed class Destination(FlatPoint place, Footprints buildings)
{
    private readonly int? building = buildings.At(place);

    public FlatPoint Place => place;

    /// <summary>None for a mere point.</summary>
    public IReadOnlyList<FlatSegment> Walls => building is { } own ? buildings.WallsOf(own) : [];

    /// <summary>The straight line from somewhere towards it, as far as its wall.</summary>
    public FlatSegment LineFrom(FlatPoint start)
    {
        var toPlace = new FlatSegment(start, place);
        return building is { } own ? toPlace with { B = buildings.StopAtWall(toPlace, own) } : toPlace;
    }

    /// <summary>Whether a line that ends there has reached it.</summary>
    public bool IsReachedAt(FlatPoint end, double tolerance) =>
        end.DistanceTo(place) <= tolerance || (building is { } own && buildings.DistanceToWall(end, own) <= tolerance);
}
