using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Lays other lines and areas over a road network. It adds what lies off the roads, and cuts and changes the roads that
/// lie under the rest.
/// </summary>
internal sealed class RoadEditor(RoadNetwork roads)
{
    // A stretch is tested against the roads at even intervals of about this length.
    private const double SampleMetres = 5;
    private const int FewestIntervals = 2;
    private const int MostIntervals = 16;

    // A line speaks of a piece of road if it lies beside this share of it. Some is lost on the outside of bends.
    private const double LeastShareBeside = 0.75;

    // A segment is taken to be at least this long, so that shares of it stay finite.
    private const double ShortestMetres = 1e-6;

    private readonly List<BlockedSegment> blockedSegments = [];

    /// <summary>
    /// Decides what becomes of a piece of road, given the numbers of the lines along it and its middle.
    /// </summary>
    public delegate RoadChange ChangeAlongLine(RoadLine road, List<int> lines, GeoPoint place);

    /// <summary>Decides what becomes of a piece of road, given the obstacles that it meets and its middle.</summary>
    public delegate RoadChange ChangeAtObstacles(RoadLine road, ObstaclePiece piece, GeoPoint place);

    public RoadNetwork Roads { get; private set; } = roads;

    /// <summary>The pieces that have been closed so far.</summary>
    public IReadOnlyList<BlockedSegment> BlockedSegments => blockedSegments;

    /// <summary>Splits a line where it joins or leaves the roads. Within so many metres of one, it is on it.</summary>
    public List<LineSection> SplitIntoSections(GeoPoint[] line, double metres)
    {
        bool[] isOnRoads = [.. line.Zip(line.Skip(1), (a, b) => LiesOnRoads(a, b, metres))];
        List<LineSection> sections = [];
        int start = 0;
        for (int end = 1; end <= isOnRoads.Length; end++)
        {
            if (end < isOnRoads.Length && isOnRoads[end] == isOnRoads[start])
                continue;
            sections.Add(new LineSection(line[start..(end + 1)], isOnRoads[start]));
            start = end;
        }
        return sections;
    }

    public void Add(IReadOnlyList<RoadLine> lines, bool atCrossings, SearchBudget budget)
    {
        if (lines.Count > 0)
            Roads = Roads.Rejoin(Roads.Segments, lines, atCrossings, budget);
    }

    /// <summary>Changes the roads that run within so many metres of some lines, from end to end of those.</summary>
    public void ChangeAlong(IReadOnlyList<GeoPoint[]> lines, double metres, ChangeAlongLine change)
    {
        if (lines.Count == 0)
            return;
        var index = new SegmentIndex(lines);
        GeoPoint[] ends = [.. lines.SelectMany(line => new[] { line[0], line[^1] })];
        var endIndex = new SegmentIndex(ends.Select(end => new[] { end }));
        Redraw(PiecesOf);

        IEnumerable<ChangedPiece> PiecesOf(int segment, GeoPoint a, GeoPoint b)
        {
            var road = Roads.LineOf(segment);
            double from = 0;
            var endsBeside = endIndex.WithVertexNear(a, b, metres).Select(end => ends[end]);
            foreach (double to in FindPieceEnds(a, b, endsBeside))
            {
                var along = FindLinesAlong(index, a.Towards(b, from), a.Towards(b, to), metres);
                var middle = a.Towards(b, (from + to) / 2);
                yield return new ChangedPiece(to, along.Count > 0 ? change(road, along, middle) : new RoadChange(road));
                from = to;
            }
        }
    }

    /// <summary>Changes the pieces of road that meet obstacles.</summary>
    public void ChangeAt(Obstacles obstacles, ChangeAtObstacles change)
    {
        Redraw(PiecesOf);

        IEnumerable<ChangedPiece> PiecesOf(int segment, GeoPoint a, GeoPoint b)
        {
            foreach (var piece in obstacles.Split(a, b))
            {
                var middle = a.Towards(b, (piece.From + piece.To) / 2);
                yield return new ChangedPiece(piece.To, change(Roads.LineOf(segment), piece, middle));
            }
        }
    }

    /// <summary>The roads as edited, on which laterals keep clear of the obstacles.</summary>
    public RoadNetwork Finish(Obstacles? obstacles)
    {
        if (obstacles is null && blockedSegments.Count == 0)
            return Roads;
        return Roads.WithObstacles(obstacles, blockedSegments);
    }

    private bool LiesOnRoads(GeoPoint a, GeoPoint b, double metres)
    {
        int intervals = (int)Math.Clamp(Geodesic.Distance(a, b) / SampleMetres, FewestIntervals, MostIntervals);
        for (int i = 0; i <= intervals; i++)
        {
            var sample = a.Towards(b, (double)i / intervals);
            if (Roads.NearestIgnoringObstacles(sample, metres) is null)
                return false;
        }
        return true;
    }

    /// <summary>All lines that run the length of a piece of road, or else the one that is nearest its middle.</summary>
    private static List<int> FindLinesAlong(SegmentIndex lines, GeoPoint a, GeoPoint b, double metres)
    {
        int nearest = lines.Along(a, b, metres);
        if (nearest < 0)
            return [];
        var byLine = lines.Beside(a, b, metres).GroupBy(overlap => overlap.Line, overlap => overlap.Share);
        List<int> along = [.. byLine.Where(line => line.Sum() >= LeastShareBeside).Select(line => line.Key).Order()];
        return along.Count > 0 ? along : [nearest];
    }

    /// <summary>The shares of a segment at which its pieces end, when it is cut beside these points.</summary>
    private static List<double> FindPieceEnds(GeoPoint a, GeoPoint b, IEnumerable<GeoPoint> points)
    {
        double metres = Math.Max(ShortestMetres, Geodesic.Distance(a, b));
        var shares = points.Select(point => LocalPlane.At(a.Y).NearestShare(point, a, b));
        List<double> ends = [];
        double previous = 0;
        foreach (double share in shares.Order())
        {
            double shorterSide = Math.Min(share - previous, 1 - share);
            if (shorterSide * metres > Linework.Tolerance)
            {
                ends.Add(share);
                previous = share;
            }
        }
        ends.Add(1);
        return ends;
    }

    /// <summary>Replaces each segment by the pieces that are given for its number and its two ends.</summary>
    private void Redraw(Func<int, GeoPoint, GeoPoint, IEnumerable<ChangedPiece>> piecesOf)
    {
        var redrawn = new RedrawnRoads(Roads, blockedSegments);
        foreach (var (number, segment) in Roads.Segments.Index())
            redrawn.Add(segment, piecesOf(number, Roads.Vertices[segment.A], Roads.Vertices[segment.B]));
        Roads = redrawn.ToNetwork();
    }

    /// <summary>A piece of a segment, which starts where the last one ended and ends at a share from 0 to 1.</summary>
    private readonly record struct ChangedPiece(double EndShare, RoadChange Change);

    /// <summary>Collects the pieces. Vertices and lines are only added, so their numbers stay valid.</summary>
    private sealed class RedrawnRoads(RoadNetwork original, List<BlockedSegment> blockedSegments)
    {
        private readonly List<GeoPoint> vertices = [.. original.Vertices];
        private readonly List<RoadLine> lines = [.. original.Lines];
        private readonly List<Segment> segments = [];
        private readonly Dictionary<RoadLine, int> changedLines = [];

        public void Add(Segment segment, IEnumerable<ChangedPiece> pieces)
        {
            int from = segment.A;
            foreach (var (endShare, change) in pieces)
            {
                int to = endShare < 1 ? AddVertex(segment, endShare) : segment.B;
                if (change.ForbiddenBy is null)
                    segments.Add(new Segment(from, to, NumberOf(change.Line, segment.Line)));
                else
                    blockedSegments.Add(new BlockedSegment(change.ForbiddenBy, from, to));
                from = to;
            }
        }

        public RoadNetwork ToNetwork()
        {
            if (segments.Count == 0)
                throw new NoDesignException($"No road is left outside {blockedSegments[0].ForbiddenBy}. Forbid less.");
            return original.WithSegments([.. vertices], [.. segments], lines);
        }

        private int AddVertex(Segment segment, double share)
        {
            vertices.Add(vertices[segment.A].Towards(vertices[segment.B], share).Rounded());
            return vertices.Count - 1;
        }

        private int NumberOf(RoadLine line, int originalLine)
        {
            if (line == lines[originalLine])
                return originalLine;
            if (changedLines.TryGetValue(line, out int known))
                return known;

            // A changed line needs no shape, as the line that was read still draws the background.
            int number = lines.Count;
            changedLines.Add(line, number);
            lines.Add(line with { Points = [] });
            return number;
        }
    }
}
