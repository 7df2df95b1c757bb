using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Ducts;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>How cables are laid out. Each of the paper's models belongs to one of its two problems.</summary>
internal static class FtthMethod
{
    public const string Choices = "best, published, dp, arcs (with the maintenance rule) or paths (without it)";

    /// <param name="name">What the user asked for.</param>
    /// <param name="hasRule">Whether the maintenance rule holds.</param>
    /// <param name="ruleSource">Where that was set.</param>
    public static DuctMethod Parse(string name, bool hasRule, string ruleSource)
    {
        DuctMethod ModelIf(bool fits) =>
            fits
                ? DuctMethod.Model
                : throw new InputException(
                    $"--method {name} is the model for cables {(hasRule ? "without" : "under")} the maintenance rule, which {ruleSource} turns {(hasRule ? "on" : "off")}. Change that, or choose published."
                );
        OrderedDictionary<string, Func<DuctMethod, DuctMethod>> known = new()
        {
            ["published"] = _ => DuctMethod.Model,
            ["dp"] = _ => DuctMethod.Dp,
            ["arcs"] = _ => ModelIf(hasRule),
            ["paths"] = _ => ModelIf(!hasRule),
        };
        return MethodName.Parse(name, DuctMethod.Best, known, Choices);
    }
}
