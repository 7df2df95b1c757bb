using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What a design for construction knows of a candidate route, beside the price of a metre.</summary>
/// <param name="Laying">Null for the planner's own lines off the streets.</param>
internal sealed record Works(Laying? Laying)
{
    /// <summary>For a crossing, the hardest thing that it passes under.</summary>
    public RoadClass? Crosses { get; init; }

    /// <summary>The fixed price of a crossing or a riser.</summary>
    public double SetupCost { get; init; }

    /// <summary>That price is spread over its length, so that it is still paid once if the line is cut.</summary>
    public double SetupsPerMetre { get; init; }

    /// <summary>How many cables a duct that is there can take. Null if there is no limit.</summary>
    public int? FreeWays { get; init; }

    public bool IsOverhead => Laying is Model.Laying.Span or Model.Laying.FlownDrop;
}
