using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A line to avoid that runs along a carriageway speaks of both sides of that street.</summary>
internal sealed class AvoidedStreets(RoadNetwork streets, Surroundings surroundings)
{
    private const double PieceMetres = 5;
    private const double LeastAlignment = 0.9;

    // This is more than any street's half width.
    private const double ReachMetres = 50;

    private readonly FlatMap map = surroundings.Map;
    private readonly Lazy<FlatIndex> sides = new(() => IndexSides(streets, surroundings.Map));

    /// <summary>The obstacle with such stretches of its lines moved onto the sides beside them.</summary>
    public Obstacle MoveToSides(Obstacle obstacle)
    {
        if (obstacle.IsArea)
            return obstacle;

        var segments = obstacle.Lines.SelectMany(line => FlatSegment.Along(map.ToMetres(line)));
        var pieces = segments.SelectMany(segment => segment.Pieces(PieceMetres)).ToLookup(IsAlongCarriageway);
        double metresAlong = pieces[true].Sum(piece => piece.Length);
        double metresAside = pieces[false].Sum(piece => piece.Length);
        bool follows = metresAlong > Math.Min(metresAside, AvoidedLines.LongestPassingMetres);

        // A river that passes under a street at a slant is still paid for each crossing.
        if (metresAlong == 0 || (!follows && obstacle.Surcharge is not null))
            return obstacle;

        var along = new FlatIndex(pieces[true]);
        var near = pieces[true].SelectMany(piece => sides.Value.Near(piece.Middle, ReachMetres)).Distinct().Order();
        var beside = near.SelectMany(side => sides.Value[side].Pieces(PieceMetres))
            .Where(side => IsBeside(side, along));
        return obstacle with
        {
            Lines = follows ? ToLines(pieces[false]) : obstacle.Lines,
            StreetLines = ToLines(beside.Concat(pieces[true])),
        };
    }

    private GeoPoint[][] ToLines(IEnumerable<FlatSegment> pieces) =>
        [.. JoinUp(pieces).Select(line => map.ToDegrees(line))];

    private static FlatIndex IndexSides(RoadNetwork streets, FlatMap map)
    {
        var sides = streets.Segments.Where(segment =>
            streets.Lines[segment.Line].Works?.Laying is Laying.Side or Laying.Bridge
        );
        return new FlatIndex(
            sides.Select(side => new FlatSegment(
                map.ToMetres(streets.Vertices[side.A]),
                map.ToMetres(streets.Vertices[side.B])
            ))
        );
    }

    private static List<List<FlatPoint>> JoinUp(IEnumerable<FlatSegment> pieces)
    {
        List<List<FlatPoint>> lines = [];
        foreach (var piece in pieces)
        {
            if (lines.Count == 0 || lines[^1][^1] != piece.A)
                lines.Add([piece.A]);
            lines[^1].Add(piece.B);
        }
        return lines;
    }

    private bool IsAlongCarriageway(FlatSegment piece) =>
        CentreLineBeside(piece) is { } centre
        && !surroundings.CarriagewayOf(centre).IsBarrier
        && surroundings.CentreLines[centre].DistanceTo(piece.Middle) < HalfWidthAt(centre);

    private bool IsBeside(FlatSegment side, FlatIndex avoided)
    {
        if (CentreLineBeside(side) is not { } centre)
            return false;
        var middleOfStreet = surroundings.CentreLines[centre].NearestTo(side.Middle);
        bool IsParallel(int piece) => avoided[piece].AlignmentWith(side) >= LeastAlignment;
        return avoided.Nearest(middleOfStreet, HalfWidthAt(centre), IsParallel) is not null;
    }

    private int? CentreLineBeside(FlatSegment piece)
    {
        var centreLines = surroundings.CentreLines;
        return centreLines.Nearest(piece.Middle, ReachMetres, centre =>
            centreLines[centre].AlignmentWith(piece) >= LeastAlignment
        );
    }

    private double HalfWidthAt(int centre) => surroundings.CarriagewayOf(centre).WidthMetres / 2;
}
