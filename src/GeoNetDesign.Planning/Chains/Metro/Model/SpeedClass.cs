namespace GeoNetDesign.Planning.Chains.Metro.Model;

internal enum SpeedClass
{
    /// <summary>The building may use a neighbour's multiplexer, over copper.</summary>
    Low,

    /// <summary>The building must hold a multiplexer itself.</summary>
    High,
}
