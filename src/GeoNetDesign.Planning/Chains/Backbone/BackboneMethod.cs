using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The method of each stage and of the whole. Naming one leaves the other stage at its best; <c>h2+sh</c> names both.</summary>
internal sealed record BackboneMethod(RouteMethod Route, EquipMethod Equip, JointBackboneMethod? Named = null)
{
    public const string RouteNames = "h1, h2";
    public const string EquipNames = "dbh, dbesh, sh, tabu";
    public const string Choices =
        $"best, staged, integrated, published, a route method ({RouteNames}) or an equip method ({EquipNames})";

    private static readonly OrderedDictionary<string, Func<BackboneMethod, BackboneMethod>> Known = new()
    {
        ["staged"] = method => method with { Named = JointBackboneMethod.Staged },
        ["integrated"] = method => method with { Named = JointBackboneMethod.Integrated },
        ["published"] = _ => new(RouteMethod.H1, EquipMethod.Tabu),
        ["h1"] = method => method with { Route = RouteMethod.H1 },
        ["h2"] = method => method with { Route = RouteMethod.H2 },
        ["dbh"] = method => method with { Equip = EquipMethod.Dbh },
        ["dbesh"] = method => method with { Equip = EquipMethod.Dbesh },
        ["sh"] = method => method with { Equip = EquipMethod.Sh },
        ["tabu"] = method => method with { Equip = EquipMethod.Tabu },
    };

    /// <summary>A method that is named is there to be compared, so its result is not searched any further.</summary>
    public JointBackboneMethod Whole =>
        Named
        ?? (
            Route == RouteMethod.Best && Equip == EquipMethod.Best
                ? JointBackboneMethod.Joint
                : JointBackboneMethod.Staged
        );

    public static BackboneMethod Parse(string name) =>
        MethodName.Parse(name, new BackboneMethod(RouteMethod.Best, EquipMethod.Best), Known, Choices);
}
