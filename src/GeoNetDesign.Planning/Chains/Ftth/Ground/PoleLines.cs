using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Adds the poles to the ground, with their spans, their risers and the drops that may be flown from them.
/// </summary>
internal sealed class PoleLines
{
    private const double LongestRiserMetres = 15;

    // A riser has some length, so that the pole is a node of its own.
    private const double ShortestRiserMetres = 0.5;

    // A span that nobody has drawn keeps this close to a street, since the houses may be known as points only.
    private const double OffStreetMetres = 12;
    private const int PolesPerSite = 2;

    // A span's length is measured on the flat map here, and has to keep its limit on the globe.
    private const double ScaleMargin = 0.995;

    private readonly PoleSurvey survey;
    private readonly GroundBuilder ground;
    private readonly Surroundings surroundings;
    private readonly GroundOptions options;
    private readonly FlatIndex index;

    public PoleLines(PoleSurvey survey, GroundBuilder ground, Surroundings surroundings, GroundOptions options)
    {
        this.survey = survey;
        this.ground = ground;
        this.surroundings = surroundings;
        this.options = options;
        index = new FlatIndex(survey.Poles.Select(pole => pole.Place));
        Vertices = [.. survey.Poles.Select(pole => ground.AddVertex(pole.Place))];
    }

    /// <summary>By pole.</summary>
    public int[] Vertices { get; }

    /// <summary>The pole within so many metres of a place, or null.</summary>
    public int? PoleAt(FlatPoint place, double metres) => index.Nearest(place, metres);

    public void AddRisers(Frontages frontages)
    {
        foreach (var (pole, site) in survey.Poles.Index())
        {
            if (frontages.BranchTo(site.Place, LongestRiserMetres) is not { } riser)
                continue;
            var street = ground.ShapeOf(riser.Segment);
            var foot = riser.Points[0];
            if (riser.Length < ShortestRiserMetres)
                foot = street.NearestTo(foot + (street.Middle - foot).Unit() * (2 * ShortestRiserMetres));
            ground.Join(ground.Tap(riser.Segment, foot), Vertices[pole], Laying.Riser);
        }
    }

    public void AddSpans(Frontages frontages, Findings findings)
    {
        var drawn = survey.DrawnSpans.DistinctBy(span => new Segment(
            Math.Min(span.A, span.B),
            Math.Max(span.A, span.B),
            Line: 0
        ));
        var byFit = drawn.ToLookup(span =>
            Geodesic.Distance(ground.Vertices[Vertices[span.A]], ground.Vertices[Vertices[span.B]])
            <= options.MaxSpanMetres
        );
        WarnOfLongSpans([.. byFit[false]], findings);
        foreach (var span in byFit[true].Concat(FindSpans(frontages)))
        {
            if (ground.ForbiddenOn(ShapeOf(span)) is null)
                ground.Join(Vertices[span.A], Vertices[span.B], Laying.Span);
        }
    }

    /// <summary>
    /// Each pole is offered to its nearest premises only, and so keeps its limit whichever of them take it.
    /// </summary>
    /// <param name="entries">Is given the ends of the drops.</param>
    /// <param name="sites">Those that may have one.</param>
    /// <param name="dropsByPole">Those that hang there already, or are kept.</param>
    public void AddFlownDrops(Entries entries, IEnumerable<int> sites, int[] dropsByPole)
    {
        var offers = sites
            .SelectMany(site => FindDrops(site, entries.Destinations[site]!))
            .OrderBy(offer => offer.Line.Length);
        int[] dropsBySite = new int[entries.Destinations.Count];
        foreach (var (site, pole, line) in offers)
        {
            bool hasRoom = dropsByPole[pole] < options.DropsPerPole && dropsBySite[site] < PolesPerSite;
            if (!hasRoom || !surroundings.IsClearOverhead(line) || entries.Points.AreInTheWay(line))
                continue;
            if (ground.ForbiddenOn(line) is not null)
                continue;
            dropsByPole[pole]++;
            dropsBySite[site]++;
            entries[site].Add(ground.Extend(Vertices[pole], [line.B], Laying.FlownDrop));
        }
    }

    private FlatSegment ShapeOf(Segment span) => new(index[span.A].A, index[span.B].A);

    private IEnumerable<FlownDrop> FindDrops(int site, Destination premises)
    {
        double longest = ScaleMargin * options.MaxFlownDropMetres;
        double depth = premises.Walls.Select(wall => wall.A.DistanceTo(premises.Place)).DefaultIfEmpty().Max();
        var drops = index
            .Near(premises.Place, longest + depth)
            .Select(pole => new FlownDrop(site, pole, premises.LineFrom(index[pole].A)));
        return drops.Where(drop => drop.Line.Length <= longest && drop.Line.Length >= ShortestRiserMetres);
    }

    /// <summary>Joins neighbours: two poles with no third in the circle between them.</summary>
    private IEnumerable<Segment> FindSpans(Frontages frontages)
    {
        for (int pole = 0; pole < index.Count; pole++)
        {
            var near = index.Near(index[pole].A, ScaleMargin * options.MaxSpanMetres);
            foreach (int other in near.Where(other => other > pole))
            {
                var span = new Segment(pole, other, Line: 0);
                var line = ShapeOf(span);
                bool isDrawnOnly =
                    survey.DrawnSpans.Count > 0 && !survey.Poles[pole].IsNew && !survey.Poles[other].IsNew;
                bool IsBetween(int third) =>
                    third != pole && third != other && index[third].DistanceTo(line.Middle) < line.Length / 2;
                bool isNeighbour = !near.Exists(IsBetween) || (survey.Poles[pole].IsNew && survey.Poles[other].IsNew);
                if (!isDrawnOnly && isNeighbour && FollowsStreet(line, frontages) && surroundings.IsClearOverhead(line))
                    yield return span;
            }
        }
    }

    private static bool FollowsStreet(FlatSegment span, Frontages frontages) =>
        span.Pieces(OffStreetMetres).All(piece => frontages.Index.Nearest(piece.Middle, OffStreetMetres) is not null);

    private void WarnOfLongSpans(List<Segment> spans, Findings findings)
    {
        if (spans.Count == 0)
            return;
        string tooLong = $"longer than {Units.FormatLength(options.MaxSpanMetres)} (poles.max_span)";
        findings.Warn(
            $"{Spelling.Count(spans.Count, "span is", "spans are")} {tooLong}, and not used. See the problems layer."
        );
        foreach (var line in spans.Select(ShapeOf))
            findings.AddProblem(
                Severity.Warning,
                $"This span is {tooLong}, and not used.",
                surroundings.Map.ToDegrees(line.Middle)
            );
    }

    private readonly record struct FlownDrop(int Site, int Pole, FlatSegment Line);
}
