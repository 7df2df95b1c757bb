using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Ducts;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Reads <c>--method</c>, which says how the cables are laid out.</summary>
internal static class FtthMethod
{
    public const string Choices = "best, published, dp, arcs (with the maintenance rule) or paths (without it)";

    /// <param name="name">What the user asked for.</param>
    /// <param name="hasRule">Whether the maintenance rule holds.</param>
    /// <param name="ruleSource">Where that was set.</param>
    public static DuctMethod Parse(string name, bool hasRule, string ruleSource)
    {
        // Each of the paper's models belongs to one of its two problems.
        DuctMethod ChooseModel(bool needsRule)
        {
            if (needsRule != hasRule)
                throw WrongModel(name, hasRule, ruleSource);
            return DuctMethod.Model;
        }

        OrderedDictionary<string, Func<DuctMethod, DuctMethod>> known = new()
        {
            ["published"] = _ => DuctMethod.Model,
            ["dp"] = _ => DuctMethod.DynamicProgramme,
            ["arcs"] = _ => ChooseModel(needsRule: true),
            ["paths"] = _ => ChooseModel(needsRule: false),
        };
        return MethodName.Parse(name, DuctMethod.Best, known, Choices);
    }

    private static InputException WrongModel(string name, bool hasRule, string ruleSource)
    {
        string relation = hasRule ? "without" : "under";
        string state = hasRule ? "on" : "off";
        return new InputException(
            $"--method {name} is the model for cables {relation} the maintenance rule, "
                + $"which {ruleSource} turns {state}. Change that, or choose published."
        );
    }
}
