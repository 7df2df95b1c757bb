namespace GeoNetDesign.Planning.Costing;

/// <summary>A trench of a new phase that is there already.</summary>
/// <param name="EarlierId">The earlier phase's trench that it lies in. Empty if it is a duct from elsewhere.</param>
/// <param name="Metres">Its own length.</param>
internal readonly record struct TakenOverTrench(string EarlierId, double Metres);
