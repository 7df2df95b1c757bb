namespace GeoNetDesign.Planning.Model;

/// <summary>A stretch that cables can run in. It ends wherever routes branch or end, or its price changes.</summary>
internal sealed record Trench : NodeLink, IMarkable
{
    public static ElementKind Kind { get; } = ElementKind.Priced<Trench>("trenches", "Trenches", ElementShape.Line);

    public required Construction Construction { get; init; }

    public required double CostPerMetre { get; init; }

    /// <summary>Whether it leads from a road to a site. It stays so when a later phase takes it as existing.</summary>
    public required bool IsToSite { get; init; }

    public bool IsLocked { get; init; }

    public bool IsForbidden { get; init; }

    /// <summary>The name of the lease that it is a part of, or empty.</summary>
    public string Lease { get; init; } = "";

    /// <summary>How many fibres its lease offers.</summary>
    public int? Strands { get; init; }

    /// <summary>How many sites its cut would lose, in a chain that works that out.</summary>
    public int? CutSites { get; init; }

    /// <summary>How much traffic its cut would lose, likewise.</summary>
    public double? CutGbps { get; init; }

    /// <summary>Null in an estimate, and for the planner's own lines off the streets.</summary>
    public Laying? Laying { get; init; }

    /// <summary>For a crossing, the hardest thing that it passes under.</summary>
    public RoadClass? Crosses { get; init; }

    /// <summary>How often it pays the fixed price of a crossing or a riser. A part of one pays its share.</summary>
    public double Setups { get; init; }

    /// <summary>The ways of its ducts, or the free ones of a duct that is there. Null if that is not known.</summary>
    public int? Ways { get; init; }

    /// <summary>The cables and drops in it, in a design for construction.</summary>
    public int? WaysUsed { get; init; }

    /// <summary>Those in a few words, for a map.</summary>
    public string Contents { get; init; } = "";

    public Conflict? Conflict { get; init; }

    public bool IsDug => Construction is Construction.Dig or Construction.Lateral or Construction.Crossing;

    /// <summary>Whether it hangs on poles, be it new or there already.</summary>
    public bool IsOverhead =>
        Construction == Construction.Aerial || Laying is Model.Laying.Span or Model.Laying.FlownDrop;
}
