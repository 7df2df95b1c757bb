using GeoNetDesign.Solvers.Ducts;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>How cables are laid out in their ducts.</summary>
internal sealed record CableMethod(DuctMethod Method, bool HasMaintenanceRule)
{
    /// <summary>The dynamic programme, which is exact under the rule and takes no time to speak of.</summary>
    public static CableMethod Quick { get; } = new(DuctMethod.Best, HasMaintenanceRule: true);
}
