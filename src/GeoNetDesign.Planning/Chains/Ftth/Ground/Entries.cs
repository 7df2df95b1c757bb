using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Lays the buried lead-ins, and keeps for each site the vertices at which it may be entered.</summary>
/// <param name="destinations">By site. Null for one that is not served.</param>
/// <param name="ground">Is given the lead-ins.</param>
/// <param name="frontages">What they leave from.</param>
internal sealed class Entries(IReadOnlyList<Destination?> destinations, GroundBuilder ground, Frontages frontages)
{
    // A branch off a neighbour's lead-in is worth offering if it is at most this share of the premises' own.
    private const double SharedShare = 0.7;
    private const double ShortestWorthSharingMetres = 10;

    // It leaves that lead-in at least this far from the street, and from a mere point, which lies within its house.
    private const double FromStreetMetres = 2;
    private const double FromPointMetres = 6;

    private readonly List<int>[] vertices = [.. destinations.Select(_ => new List<int>())];

    private readonly PointPremises points = new(destinations);

    // The first stretch of each site's shortest lead-in.
    private readonly List<Stem> stems = [];

    public IReadOnlyList<Destination?> Destinations => destinations;

    public List<int> this[int site] => vertices[site];

    /// <summary>An exchange has one entry, so that no route passes through it.</summary>
    public void AddLeadIns(
        IReadOnlyList<Attachment?> attachments,
        IReadOnlySet<int> hubs,
        Surroundings surroundings,
        SearchBudget budget
    )
    {
        var finder = new LeadInFinder(frontages, points, surroundings);
        List<Branch> Find(int site)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (destinations[site] is not { } premises)
                return [];
            var tap = attachments[site]!.Value.Tap;
            var found = finder.Find(premises, tap.Metres);
            if (found.Count > 0)
                return found;

            // The design marks this one as a conflict if it has to take it.
            var straight = premises.LineFrom(surroundings.Map.ToMetres(tap.Point));
            return [new Branch(tap.Segment, [straight.A, straight.B])];
        }

        foreach (var (site, leadIns) in Trials.All(destinations.Count, budget, Find).Index())
        {
            if (hubs.Contains(site))
                AddAll(site, leadIns.Take(1), Laying.Spur);
            else
                AddAll(site, leadIns, Laying.LeadIn);
        }
        AddShared(budget);
    }

    private void AddAll(int site, IEnumerable<Branch> branches, Laying laying)
    {
        foreach (var branch in branches)
        {
            int firstSegment = ground.Segments.Count;
            int tap = ground.Tap(branch.Segment, branch.Points[0]);
            bool isFirst = vertices[site].Count == 0;
            vertices[site].Add(ground.Extend(tap, branch.Points.Skip(1), laying));
            if (isFirst && laying == Laying.LeadIn && ground.Segments.Count > firstSegment)
                stems.Add(new Stem(site, firstSegment, branch.Length));
        }
    }

    private void AddShared(SearchBudget budget)
    {
        var shareable = stems.FindAll(stem => ForkRange(stem) is not null);
        var index = new FlatIndex(shareable.Select(stem => ForkRange(stem)!.Value));

        Branch? Find(Stem own)
        {
            var premises = destinations[own.Site]!;
            FlatSegment LineFrom(int other) => premises.LineFrom(index[other].NearestTo(premises.Place));
            bool Pays(int other) =>
                shareable[other].Site != own.Site && LineFrom(other).Length <= SharedShare * own.Metres;
            var paying = index
                .Near(premises.Place, own.Metres + FromPointMetres)
                .Where(Pays)
                .OrderBy(other => LineFrom(other).Length);
            var clear = paying.Where(other =>
                frontages.IsClear(LineFrom(other)) && !points.AreInTheWay(LineFrom(other))
            );
            return clear
                .Select(other => new Branch(shareable[other].Segment, [LineFrom(other).A, LineFrom(other).B]))
                .FirstOrDefault();
        }

        var longOnes = stems.FindAll(stem => stem.Metres >= ShortestWorthSharingMetres);
        var shared = Trials.All(longOnes.Count, budget, stem => Find(longOnes[stem]));
        foreach (var (stem, branch) in longOnes.Zip(shared))
            AddAll(stem.Site, branch is null ? [] : [branch], Laying.LeadIn);
    }

    /// <summary>The part of a stem that a neighbour may branch off. Null if it is too short.</summary>
    private FlatSegment? ForkRange(Stem stem)
    {
        var line = ground.ShapeOf(stem.Segment);
        double fromEnd = destinations[stem.Site]!.Walls.Count > 0 ? FromStreetMetres : FromPointMetres;
        if (line.Length <= FromStreetMetres + fromEnd)
            return null;
        return new FlatSegment(line.At(FromStreetMetres / line.Length), line.At(1 - fromEnd / line.Length));
    }

    /// <summary>The first segment of a site's lead-in, and the length of all of it.</summary>
    private readonly record struct Stem(int Site, int Segment, double Metres);
}
