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
            var copper = new CopperTerms(random.Between(0, 70), random.Below(3), random.Below(2));
            var street = RandomStreet(random);
            var bruteForce = new BruteForce(street, sizes, copper);

            var solved = StreetSolver.Solve(street, sizes, copper, new());
            Assert.Equal(bruteForce.CheapestFrom(0), solved.Cost);
            Assert.Equal(
                solved.Cost,
                solved.Solution.Sum(each => bruteForce.RunCost(each.First, each.Last, each.Host))
            );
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
            new CopperTerms(100, 1, 0),
            new()
        );
        Assert.Equal(
            [(0, 0, 10), (0, 0, 10), (0, 1, 4)],
            solved.Solution.Select(each => (each.Host, each.Last, each.Lines))
        );
        Assert.Equal(80 + 80 + 50 + 3 * 7 + 5, solved.Cost);
    }

    private static Building[] RandomStreet(SeededRandom random)
    {
        var buildings = new Building[random.Between(1, 8)];
        for (int i = 0; i < buildings.Length; i++)
        {
            buildings[i] = new Building(
                Position: random.Below(80),
                Lateral: random.Below(12),
                Lines: random.Between(1, 5),
                IsHighSpeed: random.Below(5) == 0,
                FeedCost: random.Below(100),
                Node: i
            );
        }
        return [.. buildings.OrderBy(building => building.Position)];
    }

    /// <summary>Every split into runs, with every host. A cost of null means that a rule is broken.</summary>
    private sealed class BruteForce(Building[] street, MultiplexerSize[] sizes, CopperTerms copper)
    {
        public long? CheapestFrom(int first)
        {
            if (first == street.Length)
                return 0;
            List<long?> totals = [];
            for (int last = first; last < street.Length; last++)
            {
                long? cheapestRun = Enumerable.Range(first, last - first + 1).Min(host => RunCost(first, last, host));
                if (cheapestRun is not null)
                    totals.Add(cheapestRun + CheapestFrom(last + 1));
            }
            return totals.Min();
        }

        public long? RunCost(int first, int last, int host)
        {
            double copperCost = 0;
            for (int i = first; i <= last; i++)
            {
                if (i == host)
                    continue;
                long alongStreet = Math.Abs(street[i].Position - street[host].Position);
                long length = street[i].Lateral + alongStreet + street[host].Lateral;
                if (street[i].IsHighSpeed || length > copper.Reach)
                    return null;
                copperCost += length * (copper.CableCost + copper.LineCost * street[i].Lines);
            }
            int lines = street[first..(last + 1)].Sum(building => building.Lines);
            long? price = sizes.Where(size => size.Lines >= lines).Min(size => (long?)size.Cost);
            return street[host].FeedCost + (long)copperCost + price;
        }
    }
}
