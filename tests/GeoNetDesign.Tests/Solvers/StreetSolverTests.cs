using CsCheck;
using GeoNetDesign.Solvers.Multiplex;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class StreetSolverTests
{
    [Fact]
    public void Solve_RandomStreets_EqualsBruteForce() => Gen.Long.Cases(300, seed =>
        {
            var random = new SeededRandom(seed);
            MultiplexerSize[] sizes =
            [
                new(10, random.Between(20, 200)),
                new(4, random.Between(0, 120)),
                new(7, random.Between(20, 150)),
            ];
            var copper = new Copper(random.Between(0, 70), random.Below(3), random.Below(2));
            Building[] street =
            [
                .. Enumerable
                    .Range(0, random.Between(1, 8))
                    .Select(b => new Building(
                        random.Below(80),
                        random.Below(12),
                        random.Between(1, 5),
                        random.Below(5) == 0,
                        random.Below(100),
                        b
                    ))
                    .OrderBy(building => building.Position),
            ];

            long? RunCost(int first, int last, int host)
            {
                var others = Enumerable
                    .Range(first, last - first + 1)
                    .Where(b => b != host)
                    .Select(b =>
                        (
                            street[b].Lines,
                            street[b].IsHighSpeed,
                            Length: street[b].Lateral
                                + street[host].Lateral
                                + Math.Abs(street[b].Position - street[host].Position)
                        )
                    )
                    .ToList();
                return others.Exists(other => other.IsHighSpeed || other.Length > copper.Reach)
                    ? null
                    : street[host].FeedCost
                        + (long)others.Sum(other => other.Length * (copper.CableCost + copper.LineCost * other.Lines))
                        + sizes
                            .Where(size => size.Lines >= street[first..(last + 1)].Sum(each => each.Lines))
                            .Min(size => (long?)size.Cost);
            }
            long? From(int first) =>
                first == street.Length
                    ? 0
                    : (
                        from last in Enumerable.Range(first, street.Length - first)
                        from host in Enumerable.Range(first, last - first + 1)
                        select (last, cost: RunCost(first, last, host))
                    )
                        .Where(run => run.cost is not null)
                        .Min(run => run.cost + From(run.last + 1));

            var solved = StreetSolver.Solve(street, sizes, copper, new());
            Assert.Equal(From(0), solved.Cost);
            Assert.Equal(solved.Cost, solved.Solution.Sum(each => RunCost(each.First, each.Last, each.Host)));
            Assert.Equal(
                Enumerable.Range(0, street.Length),
                solved.Solution.SelectMany(each => Enumerable.Range(each.First, each.Last - each.First + 1))
            );
        });

    [Fact]
    public void Solve_MoreLinesThanTheLargestMultiplexer_HoldsSeveralAndLendsTheSpareLines()
    {
        var solved = StreetSolver.Solve(
            [new(0, 0, 23, false, 7, 0), new(5, 0, 1, false, 7, 1)],
            [new(4, 50), new(10, 80)],
            new Copper(100, 1, 0),
            new()
        );
        Assert.Equal(
            [(0, 0, 10), (0, 0, 10), (0, 1, 4)],
            solved.Solution.Select(each => (each.Host, each.Last, each.Lines))
        );
        Assert.Equal(80 + 80 + 50 + 3 * 7 + 5, solved.Cost);
    }
}
