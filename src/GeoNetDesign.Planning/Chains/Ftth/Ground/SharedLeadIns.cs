using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Finds where premises may branch off a neighbour's lead-in. Safe on several threads.</summary>
internal sealed class SharedLeadIns
{
    // A branch is worth offering if it is at most this share of the premises' own lead-in.
    private const double SharedShare = 0.7;
    private const double ShortestWorthSharingMetres = 10;

    // It leaves at least this far from the street and a wall, and from a mere point, which lies within its house.
    private const double FromEndMetres = 2;
    private const double FromPointMetres = 6;

    private readonly Frontages frontages;
    private readonly PointPremises points;
    private readonly List<Stretch> stretches;
    private readonly FlatIndex index;

    public SharedLeadIns(
        IEnumerable<OwnLeadIn> leadIns,
        GroundBuilder ground,
        Frontages frontages,
        PointPremises points
    )
    {
        this.frontages = frontages;
        this.points = points;
        stretches = [.. leadIns.SelectMany(leadIn => ListStretches(leadIn, ground))];
        index = new FlatIndex(stretches.Select(stretch => stretch.Line));
    }

    /// <summary>The shortest such branch, or null. One that bends may keep the last part of its own way.</summary>
    public Branch? Find(OwnLeadIn own)
    {
        double longest = SharedShare * own.Branch.Length;
        if (own.Branch.Length < ShortestWorthSharingMetres)
            return null;

        var near = index.Near(own.Premises.Place, own.Branch.Length + FromPointMetres);
        var offers = near.Where(other => stretches[other].Site != own.Site)
            .SelectMany(other => ListBranches(own, stretches[other]));
        return offers
            .Where(branch => branch.Length <= longest)
            .OrderBy(branch => branch.Length)
            .FirstOrDefault(StartsClear);
    }

    private bool StartsClear(Branch branch)
    {
        var start = new FlatSegment(branch.Points[0], branch.Points[1]);
        return frontages.IsClear(start) && !points.AreInTheWay(start);
    }

    private static IEnumerable<Branch> ListBranches(OwnLeadIn own, Stretch other)
    {
        var straight = own.Premises.LineFrom(other.Line.NearestTo(own.Premises.Place));
        yield return new Branch(other.Segment, [straight.A, straight.B]);

        var way = own.Branch.Points;
        for (int bend = 1; bend < way.Length - 1; bend++)
            yield return new Branch(other.Segment, [other.Line.NearestTo(way[bend]), .. way[bend..]]);
    }

    private static IEnumerable<Stretch> ListStretches(OwnLeadIn leadIn, GroundBuilder ground)
    {
        double beforeEnd = leadIn.Premises.Walls.Count > 0 ? FromEndMetres : FromPointMetres;
        foreach (int segment in leadIn.Segments)
        {
            var line = ground.ShapeOf(segment);
            double from = segment == leadIn.Segments[0] ? FromEndMetres : 0;
            double to = line.Length - (segment == leadIn.Segments[^1] ? beforeEnd : 0);
            if (from < to)
                yield return new Stretch(
                    leadIn.Site,
                    segment,
                    new FlatSegment(line.At(from / line.Length), line.At(to / line.Length))
                );
        }
    }

    /// <summary>The part of a lead-in's segment that a neighbour may branch off.</summary>
    private readonly record struct Stretch(int Site, int Segment, FlatSegment Line);
}
