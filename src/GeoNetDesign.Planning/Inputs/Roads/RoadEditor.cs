using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What a piece of road becomes: itself with other terms, or nothing if something closes it.</summary>
internal readonly record struct Change(RoadLine Line, string? ClosedBy = null);

/// <summary>Lays other lines and areas over a road network: it adds what lies off the roads, and cuts and changes what lies under.</summary>
internal sealed class RoadEditor(RoadNetwork roads)
{
    private const int MostSamples = 16;
    private const double SampleMetres = 5;

    private readonly List<BlockedSegment> closures = [];

    public RoadNetwork Roads { get; private set; } = roads;

    /// <summary>The line in runs of segments, each of which lies on the roads or off them.</summary>
    public IEnumerable<(GeoPoint[] Points, bool IsOnRoads)> Classify(GeoPoint[] line, double metres)
    {
        bool IsOn(GeoPoint a, GeoPoint b)
        {
            int samples = (int)Math.Clamp(Geodesic.Distance(a, b) / SampleMetres, 2, MostSamples);
            return Enumerable
                .Range(0, samples + 1)
                .All(i => Roads.NearestAtAll(a.Towards(b, (double)i / samples), metres) is not null);
        }
        bool[] isOn = [.. line.Zip(line.Skip(1), IsOn)];
        for (int start = 0, end; start < isOn.Length; start = end)
        {
            end = Array.IndexOf(isOn, !isOn[start], start) is >= 0 and int other ? other : isOn.Length;
            yield return (line[start..(end + 1)], isOn[start]);
        }
    }

    public void Add(IReadOnlyList<RoadLine> lines, bool atCrossings, SearchBudget effort) =>
        Roads = lines.Count == 0 ? Roads : Roads.Rejoined(Roads.Segments, lines, atCrossings, effort);

    /// <summary>Changes the roads that run along some lines, from end to end of those. The change is told which line, and where.</summary>
    public void Along(IReadOnlyList<GeoPoint[]> lines, double metres, Func<RoadLine, int, GeoPoint, Change> change)
    {
        if (lines.Count == 0)
            return;
        var index = new SegmentIndex(lines);

        // Each end is looked for a little inside its line too, as several roads may meet at it.
        var cuts = lines
            .SelectMany(line => new[] { (End: line[0], Next: line[1]), (End: line[^1], Next: line[^2]) })
            .Select(end =>
                (
                    end.End,
                    Foot: Roads.NearestAtAll(
                        end.End.Towards(
                            end.Next,
                            Math.Min(0.5, 0.2 / Math.Max(0.2, Geodesic.Distance(end.End, end.Next)))
                        ),
                        metres
                    )
                )
            )
            .Where(end => end.Foot is not null)
            .ToLookup(end => end.Foot!.Value.Segment, end => end.End);
        Redraw(
            (s, a, b) =>
            {
                double length = Math.Max(1e-6, Geodesic.Distance(a, b));
                List<double> shares = [0];
                foreach (double share in cuts[s].Select(end => LocalPlane.At(a.Y).NearestShare(end, a, b)).Order())
                {
                    if (Math.Min(share - shares[^1], 1 - share) * length > Linework.Tolerance)
                        shares.Add(share);
                }
                var road = Roads.Lines[Roads.Segments[s].Line];
                return shares.Zip(shares.Skip(1).Append(1), (from, to) =>
                    (
                        to,
                        index.Along(a.Towards(b, from), a.Towards(b, to), metres) is >= 0 and int line
                            ? change(road, line, a.Towards(b, (from + to) / 2))
                            : new Change(road)
                    )
                );
            }
        );
    }

    /// <summary>Changes the pieces of road that meet obstacles.</summary>
    public void Through(Obstacles obstacles, Func<RoadLine, Piece, GeoPoint, Change> change) =>
        Redraw(
            (s, a, b) =>
                obstacles
                    .Split(a, b)
                    .Select(piece =>
                        (
                            piece.To,
                            change(
                                Roads.Lines[Roads.Segments[s].Line],
                                piece,
                                a.Towards(b, (piece.From + piece.To) / 2)
                            )
                        )
                    )
        );

    /// <summary>The roads as edited, on which laterals keep clear of the obstacles.</summary>
    public RoadNetwork Finish(Obstacles? obstacles) =>
        obstacles is null && closures.Count == 0
            ? Roads
            : Roads.With(Roads.Vertices, Roads.Segments, Roads.Lines, obstacles, closures);

    /// <summary>Replaces each segment by pieces, each given by how far along it ends.</summary>
    private void Redraw(Func<int, GeoPoint, GeoPoint, IEnumerable<(double To, Change Change)>> piecesOf)
    {
        List<GeoPoint> vertices = [.. Roads.Vertices];
        List<RoadLine> lines = [.. Roads.Lines];
        List<Segment> segments = [];
        Dictionary<RoadLine, int> changed = [];
        foreach (var (s, segment) in Roads.Segments.Index())
        {
            int from = segment.A;
            foreach (var (share, (line, closedBy)) in piecesOf(s, vertices[segment.A], vertices[segment.B]))
            {
                int to = share < 1 ? vertices.Count : segment.B;
                if (share < 1)
                    vertices.Add(vertices[segment.A].Towards(vertices[segment.B], share).Rounded());

                // The line as it was read still draws the background.
                if (closedBy is null && line != lines[segment.Line] && changed.TryAdd(line, lines.Count))
                    lines.Add(line with { Points = [] });
                if (closedBy is null)
                    segments.Add(new Segment(from, to, line == lines[segment.Line] ? segment.Line : changed[line]));
                else
                    closures.Add(new BlockedSegment(closedBy, from, to));
                from = to;
            }
        }
        Roads =
            segments.Count > 0
                ? Roads.With([.. vertices], [.. segments], lines, null, [])
                : throw new NoDesignException($"No road is left outside {closures[0].By}. Forbid less.");
    }
}
