using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// Tells what the lines to avoid mean. One that follows a road speaks of that road. Any other is a barrier, which is
/// something to cross, and stays one where it passes a road on its way. Each obstacle in the results has one line.
/// </summary>
internal sealed class AvoidedLines
{
    /// <summary>No river or railway keeps to the very line of a road for so long.</summary>
    public const double LongestPassingMetres = 500;

    // A barrier that is beside a road for less than these merely crosses it at a slant, or touches it.
    private const double LongestSlantMetres = 25;
    private const double ShortestPassingMetres = 5;

    private const double SameEndMetres = 0.5;

    private readonly List<Obstacle> passing = [];

    public AvoidedLines(IEnumerable<Obstacle> obstacles, RoadFollower follower)
    {
        List<DividedLine> lines = [];
        foreach (var obstacle in obstacles)
        {
            AlongRoads.AddRange(obstacle.StreetLines.Select(obstacle.WithLine));
            lines.AddRange(obstacle.Lines.Select(line => new DividedLine(obstacle, follower.Divide(line))));
        }

        foreach (var whole in JoinPricedLines(lines))
        {
            var stretches = whole.SelectMany(line => line.Stretches).ToList();
            double besideMetres = stretches.Where(stretch => stretch.IsBesideRoad).Sum(stretch => stretch.Metres);
            bool isMostlyBeside = besideMetres > stretches.Sum(stretch => stretch.Metres) / 2;
            foreach (var line in whole)
                Add(line, isMostlyBeside);
        }
    }

    public List<Obstacle> AlongRoads { get; } = [];

    public List<Obstacle> Barriers { get; } = [];

    /// <summary>A surcharge comes to very different sums in the two meanings, so the choice is told.</summary>
    public void Report(Findings findings)
    {
        if (AlongRoads.Find(line => line.Surcharge > 0) is { } byMetre)
            findings.Note($"{byMetre.Name} follows a road, so its surcharge is paid for each metre of that road.");
        if (passing.Find(line => line.Surcharge > 0) is { } byCrossing)
        {
            findings.Note(
                $"{byCrossing.Name} only passes the road at {byCrossing.Lines[0].Middle()}, so its surcharge is paid "
                    + "for each crossing. To price that road by the metre, give a line that keeps to it."
            );
        }

        var withFactorOnly = Barriers.Where(line => line.Factor is not null && line.Surcharge is null);
        var namesAlongRoads = AlongRoads.Select(line => line.Name);
        string? idle = withFactorOnly.Select(line => line.Name).Except(namesAlongRoads).FirstOrDefault();
        if (idle is not null)
            findings.Warn($"{idle} follows no road, so its factor has no effect. A field surcharge prices a crossing.");
    }

    /// <summary>A river comes in many records. Those with one surcharge that meet end to end count as one.</summary>
    private static IEnumerable<IEnumerable<DividedLine>> JoinPricedLines(List<DividedLine> lines)
    {
        var wholes = new DisjointSets(lines.Count);
        var ends = new VertexPool(SameEndMetres);
        Dictionary<PricedEnd, int> firstLineAt = [];
        foreach (var (number, line) in lines.Index())
        {
            if (line.Obstacle.Surcharge is not { } surcharge)
                continue;
            GeoPoint[] places = [line.Stretches[0].Points[0], line.Stretches[^1].Points[^1]];
            foreach (var end in places.Select(place => new PricedEnd(ends.Add(place), surcharge)))
            {
                if (!firstLineAt.TryAdd(end, number))
                    wholes.Join(number, firstLineAt[end]);
            }
        }
        return lines.Index().GroupBy(line => wholes.Find(line.Index), line => line.Item);
    }

    private void Add(DividedLine line, bool isMostlyBeside)
    {
        var obstacle = line.Obstacle;
        List<GeoPoint> barrier = [];
        void EndBarrier()
        {
            if (barrier.Count > 0)
                Barriers.Add(obstacle.WithLine([.. barrier]));
            barrier.Clear();
        }

        foreach (var stretch in line.Stretches)
        {
            bool follows = stretch.Metres > LongestPassingMetres || (isMostlyBeside && !stretch.ChangesSides);
            if (stretch.IsBesideRoad && follows)
            {
                EndBarrier();
                AlongRoads.Add(obstacle.WithLine(stretch.Points));
                continue;
            }
            barrier.AddRange(barrier.Count == 0 ? stretch.Points : stretch.Points[1..]);
            double shortest = stretch.ChangesSides ? LongestSlantMetres : ShortestPassingMetres;
            if (stretch.IsBesideRoad && (isMostlyBeside || stretch.Metres > shortest))
                AddPassing(obstacle.WithLine(stretch.Points));
        }
        EndBarrier();
    }

    /// <summary>It still closes the road or multiplies its cost, since only a surcharge has two meanings.</summary>
    private void AddPassing(Obstacle stretch)
    {
        passing.Add(stretch);
        if (stretch.IsForbidden || stretch.Factor is not null)
            AlongRoads.Add(stretch with { Surcharge = null });
    }

    private sealed record DividedLine(Obstacle Obstacle, List<RoadsideStretch> Stretches);

    private readonly record struct PricedEnd(int Vertex, double Surcharge);
}
