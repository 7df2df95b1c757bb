namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>Where a distribution point is mounted.</summary>
internal enum PointLocation
{
    /// <summary>It serves the premises nearby, and has a limited number of ports.</summary>
    Street,

    /// <summary>It serves the building that it is in, with any number of ports.</summary>
    Building,
}
