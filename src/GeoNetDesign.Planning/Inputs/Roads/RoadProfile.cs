using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What a road is like across.</summary>
/// <param name="Class">Minor, unless its file says otherwise.</param>
/// <param name="Width">Of its carriageway in metres, if its file gives that or its lanes.</param>
/// <param name="Surface">As its file calls it, or empty.</param>
internal sealed record RoadProfile(RoadClass Class, double? Width, string Surface)
{
    public static RoadProfile Unknown { get; } = new(RoadClass.Minor, Width: null, Surface: "");
}
