using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.WithPlant;

/// <summary>What holds of ducts and obstacles in any town. The tests measure for themselves, in plane metres.</summary>
public class PlantPropertyTests : ChainScratch
{
    private const int Side = 4;
    private const int Block = 100;
    private const int TownCount = 5;

    // A duct adds nodes to the graph, and a heuristic may then end a closure or a few metres dearer.
    private const double SearchNoise = 0.005;

    [Theory]
    [MemberData(nameof(Chains))]
    public void Existing_RandomDucts_DoNotRaiseTheCost(string chain)
    {
        int cheaper = 0;
        Seeded.Random.Cases(TownCount, random =>
        {
            string[] streets = RandomStreets(random);
            string[] sites = RandomSites(random);
            string[] ducts = [.. Enumerable.Range(0, 3).Select(_ => RandomDuct(random))];
            double without = Run(chain, streets, sites, ReachFor(chain));
            double unprotected = UnprotectedKilometres(chain);

            double with = Run(chain, streets, sites, [.. ReachFor(chain), .. Given("--existing", ducts)]);

            bool buysProtection = UnprotectedKilometres(chain) < unprotected - 0.001;
            Assert.True(buysProtection || with <= without * (1 + SearchNoise), $"{without} becomes {with}");
            cheaper += with < without ? 1 : 0;
        });
        Assert.NotEqual(0, cheaper);
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Avoid_RandomObstaclesOverDucts_NothingIsDugOrBuiltInThem(string chain) =>
        Seeded.Random.Cases(TownCount, random =>
        {
            var park = RandomPark(random);
            var closed = RandomStretch(random);
            var river = new FlatSegment(RandomPlace(random), RandomPlace(random));
            string[] streets = [.. RandomStreets(random), Line("", closed)];
            string[] ducts = [.. streets.Where(_ => random.Below(2) == 0), RandomDuct(random)];
            string[] obstacles =
            [
                Outline("", park.West, park.South, park.East, park.North),
                Line("", closed),
                Line("", river),
            ];
            string[] plant = [.. Given("--avoid", obstacles), .. Given("--existing", ducts)];

            Run(chain, streets, RandomSites(random), [.. ReachFor(chain), .. plant]);

            var dug = Dug();
            Assert.NotEmpty(dug);
            Assert.DoesNotContain(dug.SelectMany(trench => trench.Pieces(1)), piece => IsInside(piece.Middle, park));
            Assert.DoesNotContain(Built(), place => IsInside(place, park));
            Assert.DoesNotContain(dug, trench => Crosses(trench, river));

            // A street's sides lie 5.3 m from its centre. A trench may turn off where the closure ends.
            Assert.InRange(MetresAlong(dug, closed, within: chain == "construction" ? 6 : 4), 0, 6);
        });

    [Theory]
    [MemberData(nameof(Chains))]
    public void From_ARandomTrenchForbidden_NothingIsDugBesideIt(string chain) => Seeded.Random.Cases(2, random =>
        {
            Run(chain, RandomStreets(random), RandomSites(random), ReachFor(chain));
            var inStreets = Edits
                .Features(Out, "trenches")
                .FindAll(trench => (string?)trench.Field("kind") == "dig" && (double)trench.Field("length_m")! > 20);
            var chosen = inStreets[random.Below(inStreets.Count)];
            Edits.Mark(Out, "trenches", "forbidden", trench =>
                (string?)trench.Field("id") == (string?)chosen.Field("id")
            );

            Revise(chain).Succeeds();

            var dug = Dug();
            Assert.InRange(FlatSegment.Along(InMetres(chosen)).Sum(part => MetresAlong(dug, part, within: 2)), 0, 1);
        });

    private double UnprotectedKilometres(string chain) => chain == "metro" ? Kilometres("unprotected") : 0;

    private static string[] ReachFor(string chain) => chain == "backbone" ? ["--reach", "450m"] : [];

    /// <summary>All are joined, since a duct that opens up a street changes which street a house fronts.</summary>
    private static string[] RandomStreets(SeededRandom random)
    {
        List<string> streets = [];
        for (int row = 0; row < Side; row++)
        {
            streets.Add(Street(0, Block * row, Block * (Side - 1), Block * row));
            var columns = Enumerable.Range(0, Side).Where(column => row > 0 && (column == 0 || random.Below(3) > 0));
            streets.AddRange(
                columns.Select(column => Street(Block * column, Block * (row - 1), Block * column, Block * row))
            );
        }
        return [.. streets];
    }

    private static string[] RandomSites(SeededRandom random)
    {
        string[] houses = Towns.Random(random, Side, houses: 8, () => "\"homes\":3,\"lines\":9").Houses;
        return [House("Hub", 20, -15), .. houses];
    }

    private static FlatPoint RandomPlace(SeededRandom random) =>
        new(random.Between(-30, Block * Side - 70), random.Between(-30, Block * Side - 70));

    /// <summary>It holds at least one junction, and keeps off the hub.</summary>
    private static Box RandomPark(SeededRandom random)
    {
        double east = Block * random.Between(1, Side - 1);
        double north = Block * random.Between(1, Side - 1);
        double Margin() => random.Between(15, 70);
        return new Box(east - Margin(), north - Margin(), east + Margin(), north + Margin());
    }

    /// <summary>A part of one of the grid's lines, which may pass junctions.</summary>
    private static FlatSegment RandomStretch(SeededRandom random)
    {
        double across = Block * random.Between(1, Side - 1);
        double from = random.Between(0, Block * (Side - 2));
        double to = from + random.Between(40, 200);
        return random.Below(2) == 0
            ? new FlatSegment(new(from, across), new(to, across))
            : new FlatSegment(new(across, from), new(across, to));
    }

    /// <summary>Along the grid or across it, and free, cheap or dearer than digging.</summary>
    private static string RandomDuct(SeededRandom random)
    {
        int[] prices = [0, 0, 10, 90];
        string price = $"\"cost_per_m\":{prices[random.Below(prices.Length)]}";
        var line = random.Below(2) == 0 ? RandomStretch(random) : new(RandomPlace(random), RandomPlace(random));
        return Line(price, line);
    }

    private static string Line(string properties, FlatSegment line) =>
        Street(properties, line.A.X, line.A.Y, line.B.X, line.B.Y);

    /// <summary>What is on the outline is outside.</summary>
    private static bool IsInside(FlatPoint place, Box area)
    {
        var inner = area.Grown(-0.3, -0.3);
        return place.X > inner.West && place.X < inner.East && place.Y > inner.South && place.Y < inner.North;
    }

    private static double LeftOf(FlatSegment line, FlatPoint place) => (place - line.A).Dot(line.Direction.Left());

    private static bool Crosses(FlatSegment trench, FlatSegment line)
    {
        static bool Straddles(FlatSegment one, FlatSegment other) =>
            Math.Min(LeftOf(other, one.A), LeftOf(other, one.B)) < -0.1
            && Math.Max(LeftOf(other, one.A), LeftOf(other, one.B)) > 0.1;

        // A line that keeps to a street's direction speaks of that street, and may be crossed.
        bool mayFollowAStreet = Math.Max(Math.Abs(line.Direction.X), Math.Abs(line.Direction.Y)) > 0.99;
        return !mayFollowAStreet && Straddles(trench, line) && Straddles(line, trench);
    }

    private static double MetresAlong(List<FlatSegment> dug, FlatSegment line, double within)
    {
        bool IsBeside(FlatSegment piece)
        {
            double along = (piece.Middle - line.A).Dot(line.Direction);
            return along > 0 && along < line.Length && Math.Abs(LeftOf(line, piece.Middle)) <= within;
        }

        var parallel = dug.Where(trench => trench.AlignmentWith(line) > 0.9);
        return parallel.SelectMany(trench => trench.Pieces(0.5)).Where(IsBeside).Sum(piece => piece.Length);
    }
}
