using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Traffic between two sites, by their positions, with the delay that it has gathered before.</summary>
internal readonly record struct TrafficFlow(int From, int To, double Gbps, double Delay = 0)
{
    /// <summary>Traffic in the solvers' units. A connection that asks for nothing still needs its fibre.</summary>
    public static long ToLoad(double gbps) => Math.Max(1, Units.ToQuantityUnits(gbps));
}
