using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>Each served street's routes, the logical tree that those make, and the problem of covering it.</summary>
internal sealed class MetroNetwork
{
    public MetroNetwork(PathProblem paths, RoutePair[] routes, FacilityTerms vaults, MetroPrices prices)
    {
        Routes = routes;
        var graph = paths.Map.Graph;
        var tree = new LogicalTree(graph, 1);
        foreach (var (load, pair) in paths.Loads.Zip(routes))
        {
            tree.Add(pair.First, load.Fibres);
            tree.Add(pair.Second, load.Fibres);
        }
        Cables = tree.Branches();
        CoverProblem = new CoverProblem(
            prices.CoversForSolvers,
            Cables.Select(cable => new LogicalCable(
                cable.Into,
                cable.Way.From,
                cable.Way.Edges.Sum(edge => graph.Edges[edge].Length),
                MetroPrices.InTubes(cable.NewFibres, prices.VaultTube)
            )),
            Units.Money(prices.WeldFixed),
            Units.Money(prices.WeldPerFibre),
            prices.MaxCovers
        );
        CivilCost =
            paths.Dug(routes).Sum(street => graph.Edges[street].Cost)
            + Cables
                .Select(cable => cable.Way.From)
                .Distinct()
                .Sum(vault => Units.Money(vaults.OpeningCostAt(vault, prices.Vault)));
    }

    public RoutePair[] Routes { get; }

    public List<Branch> Cables { get; }

    public CoverProblem CoverProblem { get; }

    /// <summary>Its trenches along streets and its vaults.</summary>
    public long CivilCost { get; }

    /// <summary>Of several, the one that is cheapest with its best covers, so that the choice does not depend on the cover method.</summary>
    public static (MetroNetwork Network, Solved<CoverPlan> Covers) Covered(
        IReadOnlyList<MetroNetwork> networks,
        CoverMethod method,
        SearchBudget effort
    )
    {
        if (networks is [var only])
            return (only, CoverSolver.Solve(only.CoverProblem, method, effort));
        var (network, covers) = networks
            .Select(
                (each, i) =>
                    (
                        each,
                        Covers: CoverSolver.Solve(
                            each.CoverProblem,
                            CoverMethod.Best,
                            effort.Share(1.0 / (networks.Count - i)).Counted()
                        )
                    )
            )
            .MinBy(solved => solved.each.CivilCost + solved.Covers.Cost);
        if (method != CoverMethod.Best)
            return (network, CoverSolver.Solve(network.CoverProblem, method, effort));
        return
            !covers.IsOptimal
            && effort.FillsTime
            && CoverSolver.Solve(network.CoverProblem, method, effort) is var longer
            && longer.Cost <= covers.Cost
            ? (network, longer with { LowerBound = Math.Max(longer.LowerBound!.Value, covers.LowerBound!.Value) })
            : (network, covers);
    }
}
