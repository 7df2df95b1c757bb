namespace GeoNetDesign.Solvers.Relay;

/// <summary>What is built: each edge and shelter once, in ascending order.</summary>
internal sealed class RelayNetwork
{
    public RelayNetwork(RelayProblem problem, IEnumerable<int> edges, IEnumerable<int> shelters)
    {
        Edges = [.. edges.Distinct().Order()];
        Shelters = [.. shelters.Distinct().Order()];
        if (!Shelters.All(problem.AllowsShelter))
            throw new ArgumentException("A shelter stands where none may.", nameof(shelters));
        long trenchCost = Edges.Sum(edge => problem.Graph.Edges[edge].Cost);
        ShelterCost = Shelters.Sum(node => problem.ShelterCosts[node]);
        Cost = trenchCost + ShelterCost;
    }

    public IReadOnlyList<int> Edges { get; }

    public IReadOnlyList<int> Shelters { get; }

    public long ShelterCost { get; }

    /// <summary>The cost of the trenches and the shelters together.</summary>
    public long Cost { get; }
}
