using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Puts the planner's surveyed footways in the place of the generated sides beside them.</summary>
internal sealed class Footways(SourceLayer layer, Surroundings surroundings, GroundOptions options, Findings findings)
{
    // A footway replaces a side if it lies at most this far beyond it, or anywhere between it and the centre line.
    private const double BeyondSideMetres = 7;
    private const double NearSideMetres = 3;
    private const double LeastAlignment = 0.7;
    private const double PieceMetres = 8;
    private const double LongestLinkMetres = 15;

    // This is more than any street's half width.
    private const double ReachMetres = 50;

    /// <param name="sides">The generated ones.</param>
    /// <param name="lanes">These end on the sides, and are linked to the footways where those are gone.</param>
    public List<GroundLine> Replace(StreetSides sides, IEnumerable<GroundLine> lanes)
    {
        var parts = GroundFiles
            .Fitting(layer, "line", GroundFiles.IsLine, findings)
            .SelectMany(feature => feature.Parts);
        var segments = parts
            .Where(GroundFiles.IsLine)
            .SelectMany(part => FlatSegment.Along(surroundings.Map.ToMetres(part.Points)));
        var surveyed = new FlatIndex(segments.Where(segment => segment.Length > 0));

        var pieces = sides.Lines.SelectMany(side =>
            side.Segment.Pieces(PieceMetres).Select(piece => side with { Segment = piece })
        );
        var byReplaced = pieces.ToLookup(piece => IsReplaced(piece.Segment, surveyed));
        double replaced = byReplaced[true].Sum(piece => piece.Segment.Length);
        findings.Note($"{layer.Name}: the footways replace {Units.FormatLength(replaced)} of generated street side.");

        var plain = new GroundRoutes(options).Along(new RoadLine([]));
        GroundLine Priced(FlatSegment segment) =>
            new(
                segment,
                sides.Index.Nearest(segment.Middle, LongestLinkMetres) is { } side ? sides.Lines[side].Route : plain
            );

        var gone = new FlatIndex(byReplaced[true].Select(piece => piece.Segment));
        var links = Link(byReplaced[false].Concat(lanes), gone, surveyed);
        var footways = Enumerable.Range(0, surveyed.Count).Select(number => surveyed[number]);
        return [.. byReplaced[false], .. footways.Concat(links).Select(Priced)];
    }

    private bool IsReplaced(FlatSegment side, FlatIndex surveyed)
    {
        if (
            surveyed.Nearest(side.Middle, NearSideMetres, footway =>
                side.AlignmentWith(surveyed[footway]) >= LeastAlignment
            )
            is not null
        )
            return true;
        if (surroundings.CentreLines.Nearest(side.Middle, ReachMetres) is not { } road)
            return false;
        var centre = surroundings.CentreLines[road].NearestTo(side.Middle);
        var outwards = new FlatSegment(centre, side.Middle + (side.Middle - centre).Unit() * BeyondSideMetres);
        return surveyed
            .Crossings(outwards)
            .Exists(crossing => side.AlignmentWith(surveyed[crossing.Line]) >= LeastAlignment);
    }

    /// <summary>Joins each line that ended on a side which is gone to the nearest footway.</summary>
    private IEnumerable<FlatSegment> Link(IEnumerable<GroundLine> lines, FlatIndex gone, FlatIndex surveyed)
    {
        var ends = lines.SelectMany(line => new[] { line.Segment.A, line.Segment.B }).Distinct();
        foreach (var end in ends.Where(end => gone.Nearest(end, Linework.Tolerance) is not null))
        {
            FlatSegment LinkTo(int footway) => new(end, surveyed[footway].NearestTo(end));
            if (
                surveyed.Nearest(end, LongestLinkMetres, footway => !surroundings.CutsCarriageway(LinkTo(footway))) is
                { } nearest
            )
                yield return LinkTo(nearest);
        }
    }
}
