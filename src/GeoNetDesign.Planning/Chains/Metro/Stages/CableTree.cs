using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>The logical tree that one choice of routes makes, and the problem of covering it.</summary>
internal sealed class CableTree
{
    public CableTree(PathProblem paths, RoutePair[] routes, FacilityTerms vaultTerms, MetroOptions options)
    {
        var streets = paths.Map.Graph;
        Routes = routes;
        Cables = PassedJunctions.RunThrough(JoinRoutes(paths, routes), vaultTerms.HasRoomAt);
        CoverProblem = new CoverProblem(
            options.CoversForSolvers,
            Cables.Select(cable => Pose(cable, streets, options.VaultTube)),
            Units.ToMoneyUnits(options.SpliceFixed),
            Units.ToMoneyUnits(options.SplicePerFibre),
            options.MaxCovers
        );

        long trenchCost = paths.DugStreets(routes).Sum(street => streets.Edges[street].Cost);
        long vaultCost = Vaults.Sum(vault => Units.ToMoneyUnits(vaultTerms.OpeningCostAt(vault, options.VaultCost)));
        CivilCost = trenchCost + vaultCost;
    }

    /// <summary>A pair for each served street.</summary>
    public RoutePair[] Routes { get; }

    /// <summary>In the order of the cover problem's cables.</summary>
    public List<Branch> Cables { get; }

    /// <summary>The nodes where cables start, each once.</summary>
    public IEnumerable<int> Vaults => Cables.Select(cable => cable.Way.From).Distinct();

    public CoverProblem CoverProblem { get; }

    /// <summary>Its trenches along streets and its vaults, in the solvers' money.</summary>
    public long CivilCost { get; }

    private static List<Branch> JoinRoutes(PathProblem paths, RoutePair[] routes)
    {
        var tree = new LogicalTree(paths.Map.Graph, smallestCover: 1);
        foreach (var (load, pair) in paths.Loads.Zip(routes))
        {
            tree.Add(pair.First, load.Fibres);
            tree.Add(pair.Second, load.Fibres);
        }
        return tree.Branches();
    }

    private static LogicalCable Pose(Branch cable, Graph streets, int vaultTube)
    {
        long length = cable.Way.Edges.Sum(street => streets.Edges[street].Length);
        int newFibres = MetroOptions.InTubes(cable.NewFibres, vaultTube);
        return new LogicalCable(cable.Into, cable.Way.From, length, newFibres);
    }
}
