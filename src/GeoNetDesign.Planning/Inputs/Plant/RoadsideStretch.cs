using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A part of a line that is near the roads throughout, or nowhere.</summary>
/// <param name="Points">Its shape.</param>
/// <param name="Metres">Its length.</param>
/// <param name="IsBesideRoad">Whether it is near them and mostly runs their way.</param>
internal sealed record RoadsideStretch(GeoPoint[] Points, double Metres, bool IsBesideRoad)
{
    /// <summary>Whether the line comes to it from one side of the road, and goes on on the other.</summary>
    public bool ChangesSides { get; init; }
}
