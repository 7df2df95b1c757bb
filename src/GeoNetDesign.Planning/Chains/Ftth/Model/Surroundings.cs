using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>The carriageways and buildings of a town, and what keeps clear of them. Safe on several threads.</summary>
internal sealed class Surroundings
{
    // Outlines are seldom drawn better than this, so a trench may graze a building by so much.
    private const double GrazeMetres = 1;

    // A cabinet keeps at least this far from a centre line, however narrow the street.
    private const double LeastKerbMetres = 2.2;

    private const double WidestMetres = 60;

    private readonly Carriageway[] owners;
    private readonly FlatIndex junctions;

    public Surroundings(FlatMap map, IReadOnlyList<Carriageway> carriageways, IReadOnlyList<BuildingOutline> outlines)
    {
        Map = map;
        Carriageways = carriageways;
        Outlines = outlines;
        owners = [.. carriageways.SelectMany(road => road.Points.Skip(1).Select(_ => road))];
        CentreLines = new FlatIndex(carriageways.SelectMany(road => FlatSegment.Along(map.ToMetres(road.Points))));
        Buildings = FootprintsOf(outlines, map);

        var ends = carriageways
            .Where(road => !road.IsBarrier)
            .SelectMany(road => new[] { road.Points[0], road.Points[^1] });
        junctions = new FlatIndex(
            ends.CountBy(end => end).Where(end => end.Value > 2).Select(end => map.ToMetres(end.Key))
        );
    }

    public FlatMap Map { get; }

    public IReadOnlyList<Carriageway> Carriageways { get; }

    public IReadOnlyList<BuildingOutline> Outlines { get; }

    /// <summary>The segments of all carriageways.</summary>
    public FlatIndex CentreLines { get; }

    public Footprints Buildings { get; }

    public static Footprints FootprintsOf(IEnumerable<BuildingOutline> outlines, FlatMap map) =>
        new(outlines.SelectMany(outline => FlatShapes.PolygonsOf(FlatShapes.Area(outline.Rings.Select(map.ToMetres)))));

    /// <summary>What a segment of the <see cref="CentreLines"/> belongs to.</summary>
    public Carriageway CarriagewayOf(int segment) => owners[segment];

    public bool CutsCarriageway(FlatSegment line) => CentreLines.Crossings(line).Count > 0;

    /// <summary>Whether a place lies on a motorway or between a railway's fences.</summary>
    public bool IsOnBarrier(FlatPoint place) =>
        CentreLines
            .Near(place, WidestMetres / 2)
            .Exists(line =>
                owners[line].IsBarrier && CentreLines[line].DistanceTo(place) < owners[line].WidthMetres / 2
            );

    public bool IsUnderBuilding(FlatSegment line) => Buildings.MetresInside(line) > 0;

    /// <summary>Whether a trench that is no crossing may be dug there.</summary>
    public bool IsClear(FlatSegment line) => !CutsCarriageway(line) && !IsUnderBuilding(line);

    /// <summary>Whether a span may hang there: over a street, but over no building, motorway or railway.</summary>
    public bool IsClearOverhead(FlatSegment line) =>
        !IsUnderBuilding(line) && !CentreLines.Crossings(line).Exists(crossing => owners[crossing.Line].IsBarrier);

    /// <summary>What is in the way of a new trench. A bridge or a tunnel passes everything.</summary>
    public Conflict? FindConflict(GeoPoint[] trench, Laying? laying)
    {
        if (laying is Laying.Bridge or Laying.Tunnel)
            return null;
        var segments = FlatSegment.Along(Map.ToMetres(trench)).ToList();
        if (segments.Sum(Buildings.MetresInside) > GrazeMetres)
            return Conflict.Building;
        return laying != Laying.Crossing && segments.Exists(CutsCarriageway) ? Conflict.Carriageway : null;
    }

    /// <summary>
    /// What is in the way of a new cabinet, which keeps so many metres from the middle of a junction.
    /// </summary>
    public Conflict? FindConflict(GeoPoint cabinet, double junctionClearance)
    {
        var place = Map.ToMetres(cabinet);
        if (CentreLines.Nearest(place, LeastKerbMetres) is not null)
            return Conflict.Carriageway;
        return junctions.Nearest(place, junctionClearance) is null ? null : Conflict.Junction;
    }
}
