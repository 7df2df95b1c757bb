using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Multiplex;

/// <summary>
/// Places the multiplexers of one street at the least cost of multiplexers, copper and fibre. It is solved exactly, by
/// the dynamic programme of lot sizing: the buildings, in order, fall into runs that share a multiplexer.
/// </summary>
internal sealed class StreetSolver
{
    private const int Backwards = -1;
    private const int Forwards = 1;

    private readonly CopperTerms copper;
    private readonly MultiplexerSize largest;

    // By the number of lines to serve.
    private readonly MultiplexerSize[] cheapestSizes;

    // Each has only the lines that are left once it has filled whole multiplexers by itself.
    private readonly Building[] buildings;

    // The least cost of the first so many buildings, and the multiplexer that serves the last of them.
    private readonly long[] leastCosts;
    private readonly Multiplexer[] lastMultiplexers;

    private StreetSolver(IReadOnlyList<Building> inOrder, IReadOnlyList<MultiplexerSize> sizes, CopperTerms copper)
    {
        this.copper = copper;
        largest = sizes.OrderBy(size => size.Cost).MaxBy(size => size.Lines);
        long allLines = inOrder.Sum(building => (long)building.Lines);
        cheapestSizes = ListCheapestSizes(sizes, Math.Min(largest.Lines, allLines));
        buildings = [.. inOrder.Select(WithoutFullMultiplexers)];
        leastCosts = [0, .. buildings.Select(_ => long.MaxValue)];
        lastMultiplexers = new Multiplexer[leastCosts.Length];
    }

    /// <summary>
    /// A building with more lines than the largest multiplexer fills such ones by itself, and holds one more for the
    /// rest.
    /// </summary>
    public static Solved<List<Multiplexer>> Solve(
        IReadOnlyList<Building> inOrder,
        IReadOnlyList<MultiplexerSize> sizes,
        CopperTerms copper,
        SearchBudget budget
    )
    {
        var solver = new StreetSolver(inOrder, sizes, copper);
        for (int host = 0; host < inOrder.Count; host++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            solver.TryRunsAround(host);
        }

        var full = solver.ListFullMultiplexers(inOrder);
        long costOfFull = full.Sum(multiplexer => multiplexer.Size.Cost + inOrder[multiplexer.Host].FeedCost);
        long cost = checked(solver.leastCosts[^1] + costOfFull);
        var multiplexers = full.Concat(solver.TraceBack()).OrderBy(multiplexer => multiplexer.Host);
        return new([.. multiplexers], cost, cost, "lot-sizing");
    }

    private static MultiplexerSize[] ListCheapestSizes(IReadOnlyList<MultiplexerSize> sizes, long mostLines)
    {
        var cheapestFirst = sizes.OrderBy(size => size.Cost).ThenBy(size => size.Lines).ToList();
        var cheapest = new MultiplexerSize[mostLines + 1];
        for (int lines = 0; lines < cheapest.Length; lines++)
            cheapest[lines] = cheapestFirst.First(size => size.Lines >= lines);
        return cheapest;
    }

    private Building WithoutFullMultiplexers(Building building)
    {
        if (building.Lines <= largest.Lines)
            return building;
        int linesLeft = (building.Lines - 1) % largest.Lines + 1;
        return building with { Lines = linesLeft, IsHighSpeed = true };
    }

    private List<Multiplexer> ListFullMultiplexers(IReadOnlyList<Building> inOrder)
    {
        List<Multiplexer> full = [];
        for (int host = 0; host < inOrder.Count; host++)
        {
            int count = (inOrder[host].Lines - 1) / largest.Lines;
            var multiplexer = new Multiplexer(host, First: host, Last: host, largest.Lines, largest);
            full.AddRange(Enumerable.Repeat(multiplexer, count));
        }
        return full;
    }

    /// <summary>Tries each run of buildings that a multiplexer in this host could serve.</summary>
    private void TryRunsAround(int host)
    {
        var before = SumNeighbours(host, Backwards);
        var after = SumNeighbours(host, Forwards);
        for (int countBefore = 0; countBefore < before.Count; countBefore++)
        {
            for (int countAfter = 0; countAfter < after.Count; countAfter++)
            {
                int lines = before[countBefore].Lines + buildings[host].Lines + after[countAfter].Lines;
                if (lines > largest.Lines)
                    break;
                var multiplexer = new Multiplexer(
                    host,
                    host - countBefore,
                    host + countAfter,
                    lines,
                    cheapestSizes[lines]
                );
                long copperCost = checked(before[countBefore].CopperCost + after[countAfter].CopperCost);
                KeepIfCheaper(multiplexer, copperCost);
            }
        }
    }

    private void KeepIfCheaper(Multiplexer multiplexer, long copperCost)
    {
        long runCost = checked(copperCost + buildings[multiplexer.Host].FeedCost + multiplexer.Size.Cost);
        long cost = checked(leastCosts[multiplexer.First] + runCost);
        int served = multiplexer.Last + 1;
        if (cost < leastCosts[served])
        {
            leastCosts[served] = cost;
            lastMultiplexers[served] = multiplexer;
        }
    }

    /// <summary>The totals of none, one, two and so on of the neighbours on one side that a host may serve.</summary>
    private List<NeighbourTotal> SumNeighbours(int host, int direction)
    {
        var total = new NeighbourTotal(Lines: 0, CopperCost: 0);
        List<NeighbourTotal> totals = [total];
        for (int i = host + direction; i >= 0 && i < buildings.Length; i += direction)
        {
            var neighbour = buildings[i];
            long length = buildings[host].DistanceTo(neighbour);
            int lines = total.Lines + neighbour.Lines;
            if (neighbour.IsHighSpeed || length > copper.Reach || buildings[host].Lines + lines > largest.Lines)
                break;
            total = new NeighbourTotal(lines, checked(total.CopperCost + copper.CostOf(length, neighbour.Lines)));
            totals.Add(total);
        }
        return totals;
    }

    /// <summary>The multiplexers of the cheapest runs, from the street's end to its start.</summary>
    private IEnumerable<Multiplexer> TraceBack()
    {
        for (int served = buildings.Length; served > 0; served = lastMultiplexers[served].First)
            yield return lastMultiplexers[served];
    }

    private readonly record struct NeighbourTotal(int Lines, long CopperCost);
}
