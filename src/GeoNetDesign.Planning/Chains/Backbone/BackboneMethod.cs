using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>
/// The method of each stage and of the joint search. Naming one leaves the other stage at its best, and <c>h2+sh</c>
/// names both.
/// </summary>
/// <param name="Route">How trenches and shelters are found.</param>
/// <param name="Equip">How technologies are chosen.</param>
/// <param name="NamedJoint">Null unless the planner has named the method of the joint search.</param>
internal sealed record BackboneMethod(RouteMethod Route, EquipMethod Equip, JointBackboneMethod? NamedJoint = null)
{
    public const string RouteNames = "h1, h2";
    public const string EquipNames = "dbh, dbesh, sh, tabu";
    public const string Choices =
        $"best, staged, integrated, published, a route method ({RouteNames}) or an equip method ({EquipNames})";

    private static readonly OrderedDictionary<string, Func<BackboneMethod, BackboneMethod>> Known = new()
    {
        ["staged"] = method => method with { NamedJoint = JointBackboneMethod.Staged },
        ["integrated"] = method => method with { NamedJoint = JointBackboneMethod.Integrated },
        ["published"] = _ => new BackboneMethod(RouteMethod.H1, EquipMethod.Tabu),
        ["h1"] = method => method with { Route = RouteMethod.H1 },
        ["h2"] = method => method with { Route = RouteMethod.H2 },
        ["dbh"] = method => method with { Equip = EquipMethod.Dbh },
        ["dbesh"] = method => method with { Equip = EquipMethod.Dbesh },
        ["sh"] = method => method with { Equip = EquipMethod.Sh },
        ["tabu"] = method => method with { Equip = EquipMethod.Tabu },
    };

    /// <summary>Each name that <c>--method</c> takes, the default first.</summary>
    public static IReadOnlyList<string> Names => ["best", .. Known.Keys];

    /// <summary>A stage's method is named in order to be compared, so its result is not searched any further.</summary>
    public JointBackboneMethod Joint
    {
        get
        {
            if (NamedJoint is { } named)
                return named;
            bool areBothBest = Route == RouteMethod.Best && Equip == EquipMethod.Best;
            return areBothBest ? JointBackboneMethod.Joint : JointBackboneMethod.Staged;
        }
    }

    public static BackboneMethod Parse(string name) =>
        MethodName.Parse(name, new BackboneMethod(RouteMethod.Best, EquipMethod.Best), Known, Choices);
}
