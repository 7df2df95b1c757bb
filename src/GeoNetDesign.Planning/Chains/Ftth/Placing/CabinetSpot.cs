namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>What a place is like for a cabinet, the best first.</summary>
internal enum CabinetSpot
{
    BesideTheStreet,
    InALane,
    AtAJunction,
    InTheCarriageway,

    /// <summary>On a lead-in or a bridge, or where no trench goes.</summary>
    OffTheStreets,
    Forbidden,
}
