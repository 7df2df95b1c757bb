using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Multiplex;

/// <summary>A building along a street.</summary>
/// <param name="Position">Where its lateral leaves the street.</param>
/// <param name="Lateral">From there to the building, in the same unit.</param>
/// <param name="Lines">At least one.</param>
/// <param name="IsHighSpeed">Whether it must hold a multiplexer itself.</param>
/// <param name="FeedCost">The fibre that one multiplexer here needs, as far as the exchange.</param>
/// <param name="Spot">Buildings on one spot share their lateral, and need no copper between them.</param>
internal readonly record struct Building(
    long Position,
    long Lateral,
    int Lines,
    bool IsHighSpeed,
    long FeedCost,
    int Spot
);

internal readonly record struct MultiplexerSize(int Lines, long Cost);

/// <summary>How far copper may run, and what a unit of its length costs, for the cable and for each line in it.</summary>
internal readonly record struct Copper(long Reach, double CableCost, double LineCost)
{
    public static long Between(Building a, Building b) =>
        a.Spot == b.Spot ? 0 : a.Lateral + Math.Abs(a.Position - b.Position) + b.Lateral;

    public long CostOf(long length, int lines) => checked((long)Math.Round(length * (CableCost + lines * LineCost)));
}

/// <summary>It stands in the host, and serves so many lines of the buildings from the first to the last.</summary>
internal readonly record struct Multiplexer(int Host, int First, int Last, int Lines, MultiplexerSize Size);

/// <summary>The street problem, solved exactly as lot sizing: the buildings, in order, fall into runs that share a multiplexer.</summary>
internal static class StreetSolver
{
    /// <summary>A building with more lines than the largest multiplexer fills such ones by itself, and holds one more for the rest.</summary>
    public static Solved<List<Multiplexer>> Solve(
        IReadOnlyList<Building> inOrder,
        IReadOnlyList<MultiplexerSize> sizes,
        Copper copper,
        SearchBudget effort
    )
    {
        var largest = sizes.OrderBy(size => size.Cost).MaxBy(size => size.Lines);
        var cheapestFor = new MultiplexerSize[
            Math.Min(largest.Lines, inOrder.Sum(building => (long)building.Lines)) + 1
        ];
        for (int lines = 0; lines < cheapestFor.Length; lines++)
            cheapestFor[lines] = sizes.Where(size => size.Lines >= lines).MinBy(size => (size.Cost, size.Lines));
        Building[] buildings =
        [
            .. inOrder.Select(each =>
                each.Lines <= largest.Lines
                    ? each
                    : each with
                    {
                        Lines = (each.Lines - 1) % largest.Lines + 1,
                        IsHighSpeed = true,
                    }
            ),
        ];

        // The least cost of the first so many buildings, and the multiplexer that serves the last of them.
        long[] costs = [0, .. buildings.Select(_ => long.MaxValue)];
        var lastOf = new Multiplexer[costs.Length];
        for (int host = 0; host < buildings.Length; host++)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            var after = Neighbours(buildings, host, 1, largest.Lines, copper);
            foreach (var (back, before) in Neighbours(buildings, host, -1, largest.Lines, copper).Index())
            {
                for (
                    int on = 0, lines;
                    on < after.Count
                        && (lines = before.Lines + buildings[host].Lines + after[on].Lines) <= largest.Lines;
                    on++
                )
                {
                    long cost = checked(
                        costs[host - back]
                        + before.Cost
                        + after[on].Cost
                        + buildings[host].FeedCost
                        + cheapestFor[lines].Cost
                    );
                    if (cost < costs[host + on + 1])
                        (costs[host + on + 1], lastOf[host + on + 1]) = (
                            cost,
                            new Multiplexer(host, host - back, host + on, lines, cheapestFor[lines])
                        );
                }
            }
        }

        List<Multiplexer> filled =
        [
            .. inOrder.SelectMany(
                (each, b) =>
                    Enumerable.Repeat(
                        new Multiplexer(b, b, b, largest.Lines, largest),
                        (each.Lines - 1) / largest.Lines
                    )
            ),
        ];
        long total = checked(costs[^1] + filled.Sum(full => largest.Cost + buildings[full.Host].FeedCost));
        for (int end = buildings.Length; end > 0; end = lastOf[end].First)
            filled.Add(lastOf[end]);
        return new([.. filled.OrderBy(each => each.Host)], total, total, "lot-sizing");
    }

    /// <summary>The lines and copper of none, one, two and so on of a host's neighbours on one side, as far as they may hang on it.</summary>
    private static List<(int Lines, long Cost)> Neighbours(
        Building[] buildings,
        int host,
        int direction,
        int capacity,
        Copper copper
    )
    {
        List<(int Lines, long Cost)> sums = [(0, 0)];
        for (int b = host + direction; b >= 0 && b < buildings.Length && !buildings[b].IsHighSpeed; b += direction)
        {
            long length = Copper.Between(buildings[host], buildings[b]);
            if (length > copper.Reach || buildings[host].Lines + sums[^1].Lines + buildings[b].Lines > capacity)
                break;
            sums.Add(
                (
                    sums[^1].Lines + buildings[b].Lines,
                    checked(sums[^1].Cost + copper.CostOf(length, buildings[b].Lines))
                )
            );
        }
        return sums;
    }
}
