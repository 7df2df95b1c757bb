using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;
using NetTopologySuite.Geometries;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>
/// Draws each cabinet's area round its premises, and along its drops and cables so that it holds together. Where the
/// cabinets of an estimate interleave, an area may still have several pieces.
/// </summary>
internal sealed class AreaOutlines
{
    private const double RadiusMetres = 60;
    private const double StepMetres = 15;

    private readonly FtthNetwork network;
    private readonly GivenAreas? given;
    private readonly FlatMap map;
    private readonly List<IGrouping<string, FtthSite>> premises;

    private AreaOutlines(FtthNetwork network, GivenAreas? given)
    {
        this.network = network;
        this.given = given;
        map = given?.Map ?? new FlatMap(network.Extent().Centre);
        var byCabinetId = network
            .Sites.Where(site => site.CabinetId.Length > 0)
            .GroupBy(site => site.CabinetId)
            .ToDictionary(sites => sites.Key);
        premises =
        [
            .. network
                .Cabinets.Where(cabinet => byCabinetId.ContainsKey(cabinet.Id))
                .Select(cabinet => byCabinetId[cabinet.Id]),
        ];
    }

    public static List<CabinetArea> Draw(
        FtthNetwork network,
        IReadOnlyList<CabinetArea> earlier,
        GivenAreas? given,
        bool joinsPieces,
        SearchBudget budget
    )
    {
        var outlines = new AreaOutlines(network, given);

        var kept = KeptAreas.Find(given is null ? earlier : [], outlines.premises, outlines.map);
        var territories = new Territories(outlines.ListPoints(cabinet => kept[cabinet] is null), RadiusMetres);
        List<Polygon> standing = [.. kept.OfType<List<Polygon>>().SelectMany(own => own)];
        int[] givenAreas =
        [
            .. outlines.premises.Select(sites => given?.At(sites.First().Points[0]) ?? GivenAreas.None),
        ];

        List<Polygon> DrawAnew(int cabinet) =>
            Beside(standing, outlines.FitToGiven(territories.Draw(cabinet), givenAreas[cabinet], givenAreas));

        var drawn = Trials.All(givenAreas.Length, budget, cabinet =>
            outlines.WithPremises(cabinet, kept[cabinet] ?? DrawAnew(cabinet))
        );
        var pieces = drawn.SelectMany(own => own);

        // No corridor is cut through an area of the planner's.
        if (joinsPieces && given is null)
            pieces = Corridors.Join(pieces, budget.Cancellation);
        return [.. pieces.OrderBy(piece => piece.Owner).ThenBy(piece => piece.Shape.Area).Select(outlines.Describe)];
    }

    /// <summary>What is left of some pieces beside the areas that stay.</summary>
    private static List<Polygon> Beside(List<Polygon> standing, List<Polygon> pieces)
    {
        Shape whole = new MultiPolygon([.. pieces]);
        var near = standing.FindAll(other => other.EnvelopeInternal.Intersects(whole.EnvelopeInternal));
        return near.Count == 0
            ? pieces
            : FlatShapes.PolygonsOf(near.Aggregate(whole, (left, other) => left.Without(other)));
    }

    /// <summary>By cabinet. A stretch that several cabinets use goes to the one that pays for it.</summary>
    private List<IReadOnlyList<FlatPoint>> ListPoints(Func<int, bool> isDrawn)
    {
        var points = premises
            .Where((_, cabinet) => isDrawn(cabinet))
            .ToDictionary(sites => sites.Key, sites => sites.Select(site => map.ToMetres(site.Points[0])).ToList());
        var shares = new CabinetShares(network);
        void AddAlong(NetworkElement owned, GeoPoint[] line)
        {
            if (points.GetValueOrDefault(shares.SectionOf(owned)) is not { } own)
                return;
            var pieces = FlatSegment.Along(map.ToMetres(line)).SelectMany(segment => segment.Pieces(StepMetres));
            own.AddRange(pieces.Select(piece => piece.Middle));
        }

        foreach (var trench in network.Trenches)
            AddAlong(trench, trench.Points);
        var sites = network.Sites.ById();
        foreach (var drop in network.Drops)
        {
            // A drop that is laid has its trenches, and ends at the wall.
            GeoPoint[] line = drop.IsLaid ? [drop.Points[^1], sites[drop.SiteId].Points[0]] : drop.Points;
            if (line[0] != line[^1])
                AddAlong(drop, line);
        }
        return [.. premises.Select(sites => points.GetValueOrDefault(sites.Key, []))];
    }

    /// <summary>
    /// An area that the planner has drawn for one cabinet stays as it is, and no other reaches into it.
    /// </summary>
    private List<Polygon> FitToGiven(List<Polygon> pieces, int area, int[] areaByCabinet)
    {
        if (given is null)
            return pieces;
        if (area != GivenAreas.None && areaByCabinet.Count(other => other == area) == 1)
            return [given.Polygons[area]];
        Shape whole = new MultiPolygon([.. pieces]);
        if (area != GivenAreas.None)
            return FlatShapes.PolygonsOf(whole.ClippedTo(given.Polygons[area]));
        return FlatShapes.PolygonsOf(given.Polygons.Aggregate(whole, (left, other) => left.Without(other)));
    }

    /// <summary>Leaves out the pieces that hold no premises.</summary>
    private List<Territory> WithPremises(int cabinet, List<Polygon> pieces)
    {
        Polygon PieceAt(FlatPoint place) =>
            pieces.Count == 1 ? pieces[0] : pieces.MinBy(new Point(place.ToCoordinate()).Distance)!;
        if (pieces.Count == 0)
            return [];
        var places = premises[cabinet].Select(site => map.ToMetres(site.Points[0]));
        return [.. places.GroupBy(PieceAt).Select(inPiece => new Territory(cabinet, inPiece.Key, [.. inPiece]))];
    }

    private CabinetArea Describe(Territory piece, int position)
    {
        var places = piece.Places.ToHashSet();
        var sites = premises[piece.Owner].Where(site => places.Contains(map.ToMetres(site.Points[0]))).ToList();
        var rings = Array.ConvertAll(FlatShapes.RingsOf(piece.Shape), map.ToDegrees);
        return new CabinetArea
        {
            Id = $"A{position + 1}",
            Points = rings[0],
            Holes = rings[1..],
            CabinetId = sites[0].CabinetId,
            Homes = sites.Sum(site => site.Homes ?? 0),
            AreaColour = sites[0].AreaColour,
        };
    }
}
