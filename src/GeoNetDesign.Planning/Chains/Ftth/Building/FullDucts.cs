using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>
/// The solvers take a duct that is there to have room for any cables. Where it has not, a trench is dug beside it.
/// </summary>
internal static class FullDucts
{
    public static RoadGraph DigAnew(RoadGraph roads, int[] waysByEdge, GroundOptions options, Findings findings)
    {
        bool[] isFull = [.. waysByEdge.Select((ways, edge) => ways > roads.RouteCostOf(edge).Works?.FreeWays)];
        int[] full = [.. Enumerable.Range(0, isFull.Length).Where(edge => isFull[edge])];
        if (full.Length == 0)
            return roads;

        foreach (int edge in full)
            RequireDiggable(roads, edge, waysByEdge[edge]);
        foreach (var run in Runs.Build(roads.Graph, isFull, (_, _, _) => true))
        {
            int worst = run.Edges.MaxBy(edge => waysByEdge[edge] - roads.RouteCostOf(edge).Works!.FreeWays);
            findings.AddProblem(
                Severity.Note,
                $"The duct here has {Spelling.Count(roads.RouteCostOf(worst).Works!.FreeWays!.Value, "free way")} "
                    + $"and {waysByEdge[worst]:N0} are needed, "
                    + $"so {Units.FormatLength(roads.MetresOf(run.Edges))} are dug anew.",
                roads.ShapeOf(run).Middle()
            );
        }
        findings.Warn(
            $"{Units.FormatLength(roads.MetresOf(full))} of duct have too few free ways, and are dug anew. "
                + "See the problems layer."
        );
        return roads.WithRouteCosts(full.ToDictionary(edge => edge, edge => AsNew(roads.RouteCostOf(edge), options)));
    }

    private static void RequireDiggable(RoadGraph roads, int edge, int ways)
    {
        var duct = roads.RouteCostOf(edge);
        if (duct.Digging?.ForbiddenBy is not { } obstacle)
            return;
        throw new NoDesignException(
            $"At {roads.PlaceOf(roads.Graph.Edges[edge].From)}, a duct has "
                + $"{Spelling.Count(duct.Works!.FreeWays!.Value, "free way")} where {ways:N0} are needed, and digging "
                + $"beside it is forbidden by {obstacle}. Set its free_ways to 0 to design without it."
        );
    }

    /// <summary>A branch or a crossing has no road's price under it, so the usual one stands for that.</summary>
    private static RouteCost AsNew(RouteCost duct, GroundOptions options)
    {
        if (duct.Works!.Crosses is null && duct.WithoutDuct(options.TrenchCost) is { } dug)
            return dug;

        var works = duct.Works with { FreeWays = null };
        double factor = works.Laying switch
        {
            Laying.Bridge => options.BridgeFactor,
            Laying.Tunnel => options.TunnelFactor,
            Laying.LeadIn or Laying.Spur or Laying.Riser => options.LateralFactor,
            _ => 1,
        };
        double price = works.Crosses is { } crossed ? options[crossed].CrossingPerMetre : factor * options.TrenchCost;
        return duct with
        {
            Factor = 0,
            Extra = price,
            CostPerMetre = price,
            Status = duct.Status with { IsExisting = false },
            Works = works,
        };
    }
}
