namespace GeoNetDesign.Planning.Chains.Ftth.Model;

internal enum CableTier
{
    /// <summary>From an exchange to the cabinets.</summary>
    Feeder,

    /// <summary>From a cabinet to its distribution points.</summary>
    Distribution,
}
