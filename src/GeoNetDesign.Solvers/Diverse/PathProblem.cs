using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>A street with demand, and the fibres on each of its routes.</summary>
internal readonly record struct StreetLoad(int Street, int Fibres);

internal sealed record RoutePair(Run First, Run Second);

/// <summary>
/// Each loaded street needs two routes to the exchanges that keep off the street itself, and share only what the map forces on them.
/// The cost is every trench once, the loaded streets among them, and every fibre along its way.
/// </summary>
internal sealed class PathProblem
{
    /// <param name="map">The streets.</param>
    /// <param name="loads">Each street at most once; all must reach an exchange.</param>
    /// <param name="fibreCost">One fibre along a unit of length.</param>
    /// <param name="vaultDiverse">Whether two routes keep out of each other's vaults, too.</param>
    public PathProblem(StreetMap map, IEnumerable<StreetLoad> loads, double fibreCost, bool vaultDiverse)
    {
        (Map, Loads, IsVaultDiverse) = (map, [.. loads], vaultDiverse);
        if (
            Array.Exists(Loads, load =>
                load.Fibres < 1 || map.Distances[map.Graph.Edges[load.Street].From] == long.MaxValue
            )
            || Loads.DistinctBy(load => load.Street).Count() < Loads.Length
        )
            throw new ArgumentException(
                "Each street must be loaded once, with fibres, and reach an exchange.",
                nameof(loads)
            );

        // No street is free, so no route runs in a circle.
        FibreCosts =
        [
            .. map
                .Graph.Edges.ToArray()
                .Select(edge => Math.Max(1, checked((long)Math.Round(edge.Length * fibreCost)))),
        ];
        if (2.0 * FibreCosts.Sum() * Loads.Sum(load => (long)load.Fibres) > Graph.LargestTotal)
            throw new OverflowException("The fibres' costs add up to more than can be counted.");
    }

    public StreetMap Map { get; }

    public StreetLoad[] Loads { get; }

    /// <summary>One fibre along each street.</summary>
    public long[] FibreCosts { get; }

    public bool IsVaultDiverse { get; }

    public IEnumerable<int> Dug(IEnumerable<RoutePair> routes) =>
        routes
            .SelectMany(pair => pair.First.Edges.Concat(pair.Second.Edges))
            .Concat(Loads.Select(load => load.Street))
            .Distinct();

    public long FibreCostOf(IReadOnlyList<RoutePair> routes) =>
        Loads
            .Zip(routes, (load, pair) =>
                load.Fibres * pair.First.Edges.Concat(pair.Second.Edges).Sum(edge => FibreCosts[edge])
            )
            .Sum();

    public long CostOf(IReadOnlyList<RoutePair> routes) =>
        Dug(routes).Sum(edge => Map.Graph.Edges[edge].Cost) + FibreCostOf(routes);
}
