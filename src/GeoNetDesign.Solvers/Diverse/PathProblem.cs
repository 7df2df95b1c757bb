using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Each loaded street needs two routes to the exchanges that keep off the street itself, and share only what the map
/// forces on them. The cost is every trench once, the loaded streets among them, and every fibre along its way.
/// </summary>
internal sealed class PathProblem
{
    /// <param name="map">The streets.</param>
    /// <param name="loads">Each street at most once; all must reach an exchange.</param>
    /// <param name="fibreCost">One fibre along a unit of length.</param>
    /// <param name="vaultDiverse">Whether two routes keep out of each other's vaults, too.</param>
    public PathProblem(StreetMap map, IEnumerable<StreetLoad> loads, double fibreCost, bool vaultDiverse)
    {
        Map = map;
        Loads = [.. loads];
        IsVaultDiverse = vaultDiverse;
        bool repeatsStreet = Loads.DistinctBy(load => load.Street).Count() < Loads.Length;
        if (repeatsStreet || !Array.TrueForAll(Loads, CanBeRouted))
        {
            throw new ArgumentException(
                "Each street must be loaded once, with fibres, and reach an exchange.",
                nameof(loads)
            );
        }

        FibreCosts = PriceFibre(map.Graph, fibreCost);
        long allFibres = Loads.Sum(load => (long)load.Fibres);
        if (2.0 * FibreCosts.Sum() * allFibres > Graph.LargestTotal)
            throw new OverflowException("The fibres' costs add up to more than can be counted.");
    }

    public StreetMap Map { get; }

    public StreetLoad[] Loads { get; }

    /// <summary>One fibre along each street.</summary>
    public long[] FibreCosts { get; }

    public bool IsVaultDiverse { get; }

    /// <summary>Null if two routes that share no street count as apart wherever they lie.</summary>
    public IStreetGround? Ground { get; init; }

    /// <summary>The length along which a load's two ways would run side by side.</summary>
    public long ExposureOf(int load, RoutePair routes) =>
        Ground?.FindSideBySide(load, routes, PairSide.First).Sum(street => street.Length) ?? 0;

    /// <summary>The streets that need a trench: those on a route, and the loaded ones.</summary>
    public IEnumerable<int> DugStreets(IEnumerable<RoutePair> routes)
    {
        var onRoutes = routes.SelectMany(StreetsOf);
        var loaded = Loads.Select(load => load.Street);
        return onRoutes.Concat(loaded).Distinct();
    }

    /// <param name="routes">A pair for each load.</param>
    public long CostOf(IReadOnlyList<RoutePair> routes)
    {
        long trenchCost = DugStreets(routes).Sum(street => Map.Graph.Edges[street].Cost);
        long fibreCost = Loads.Zip(routes, FibreCostOf).Sum();
        return trenchCost + fibreCost;
    }

    public long FibreCostOf(StreetLoad load, RoutePair pair) =>
        load.Fibres * StreetsOf(pair).Sum(street => FibreCosts[street]);

    private static IEnumerable<int> StreetsOf(RoutePair pair) => pair.First.Edges.Concat(pair.Second.Edges);

    private bool CanBeRouted(StreetLoad load)
    {
        int vault = Map.Graph.Edges[load.Street].From;
        return load.Fibres >= 1 && Map.Distances[vault] != long.MaxValue;
    }

    /// <summary>No street is free, so no route runs in a circle.</summary>
    private static long[] PriceFibre(Graph graph, double costPerLength)
    {
        long[] costs = new long[graph.Edges.Length];
        for (int street = 0; street < costs.Length; street++)
        {
            long cost = checked((long)Math.Round(graph.Edges[street].Length * costPerLength));
            costs[street] = Math.Max(1, cost);
        }
        return costs;
    }
}
