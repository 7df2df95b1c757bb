using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A stretch of centre line between junctions, which is alike all along.</summary>
/// <param name="Road">The line of the planner's file that it is a part of.</param>
/// <param name="Points">Its shape.</param>
internal sealed record Street(RoadLine Road, FlatPoint[] Points)
{
    public IEnumerable<FlatSegment> Segments => FlatSegment.Along(Points);

    public double Length => Segments.Sum(segment => segment.Length);

    public bool IsLane => Road.Profile.Class == RoadClass.Lane;

    /// <summary>Whether it lies on the ground, with a side to dig in on either hand.</summary>
    public bool HasSides => !IsLane && !Road.IsEnclosed && !Road.IsMotorway;

    public Street Reversed() => this with { Points = [.. Points.Reverse()] };

    /// <summary>Its first so many metres.</summary>
    public FlatPoint[] Start(double metres)
    {
        List<FlatPoint> start = [Points[0]];
        double left = metres;
        foreach (var segment in Segments)
        {
            start.Add(segment.Length < left ? segment.B : segment.At(left / segment.Length));
            left -= segment.Length;
            if (left <= 0)
                break;
        }
        return [.. start];
    }

    /// <summary>A step of one metre along it, from the place so many metres from its start.</summary>
    public FlatSegment StepAt(double metres)
    {
        var start = Start(metres);
        var direction = (start[^1] - start[^2]).Unit();
        return new FlatSegment(start[^1], start[^1] + direction);
    }
}
