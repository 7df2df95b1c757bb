using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>Extends the trees that have cables from an earlier design.</summary>
internal static class KeptTrees
{
    /// <summary>
    /// A tree that cannot be extended within its reach still lacks tubes afterwards. It loses its cables too, unless
    /// some are in the ground.
    /// </summary>
    /// <param name="plan">The trees.</param>
    /// <param name="roads">The town's graph.</param>
    /// <param name="steering">The same, with what each edge still costs to dig.</param>
    /// <param name="isDug">By edge. The new ways are added.</param>
    /// <param name="options">The reach and the prices.</param>
    public static List<Extension> Extend(
        CablePlan plan,
        RoadGraph roads,
        Graph steering,
        bool[] isDug,
        FtthOptions options
    )
    {
        var waysUsed = plan
            .Trees.SelectMany(tree => tree.Cables)
            .SelectMany(cable => cable.Way.Edges)
            .CountBy(edge => edge)
            .ToDictionary();
        long CostOf(int edge)
        {
            double metres = roads.MetresOf([edge]);
            long digging = isDug[edge] ? 0 : steering.Edges[edge].Cost;
            if (waysUsed.GetValueOrDefault(edge) >= roads.RouteCostOf(edge).Works?.FreeWays)
                digging = Units.ToMoneyUnits(metres * options.Ground.TrenchCost);
            return 1 + digging + (long)(steering.Edges[edge].Length * options.Catalogue.Rates.PerDuct);
        }

        List<Extension> extensions = [];
        foreach (var tree in plan.Distribution.Append(plan.Feeder).Where(tree => tree.Cables.Count > 0))
        {
            long reach = tree == plan.Feeder ? long.MaxValue : Units.ToMillimetres(options.MaxDistanceMetres);
            var found = ExtensionRouter.Route(roads.Graph, tree, CostOf, reach, options.Catalogue);
            if (found is null && !tree.Cables.Any(cable => cable.IsInPlace))
                tree.Clear();

            extensions.AddRange(found ?? []);
            foreach (int edge in (found ?? []).SelectMany(extension => extension.Ducts.Edges))
                isDug[edge] = true;
        }
        return extensions;
    }
}
