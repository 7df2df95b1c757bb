using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>The centre line of a road or railway that only a crossing may cut, from one junction to the next.</summary>
internal sealed record Carriageway : NetworkElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<Carriageway>("carriageways", "Carriageways", ElementShape.Line) with
        {
            IsSurroundings = true,
        };

    public required RoadClass Class { get; init; }

    public required double WidthMetres { get; init; }

    /// <summary>Whether it is only ever crossed, and has no sides to dig in.</summary>
    public bool IsBarrier => Class >= RoadClass.Motorway;
}
