namespace GeoNetDesign.Planning.Model;

/// <summary>A sheath of fibres that is laid in trenches.</summary>
internal abstract record Cable : Route, ICapacityLimited
{
    public required int Fibres { get; init; }

    public required long FibresUsed { get; init; }

    CapacityUse ICapacityLimited.Use => new("fibres", Fibres, FibresUsed);
}
