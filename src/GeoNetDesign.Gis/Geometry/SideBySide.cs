namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Finds where two ways over a set of numbered lines run side by side, nearer than a separation. Ways must come near
/// where they start, end, part or cross, so an unbroken near stretch counts only if it is longer than four separations,
/// and then whole. That lets straight ways cross at 30° or more, and part at 15° or more. The same test at a quarter of
/// the separation finds the shorter stretches on nearly the same ground. Safe to query from several threads.
/// </summary>
internal sealed class SideBySide
{
    private const double MeetingInSeparations = 4;
    private const double SameGroundInSeparations = 0.25;

    // A near stretch may reach this little way into the next line by rounding alone.
    private const double ShortestMetres = 0.05;

    private readonly Lazy<LineNeighbours> lines;
    private readonly Nearness beside;
    private readonly Nearness onSameGround;

    /// <param name="lineCount">The lines are numbered from 0.</param>
    /// <param name="shapeOf">It is not called until two ways are measured.</param>
    /// <param name="separation">In metres. With 0, nothing is side by side.</param>
    public SideBySide(int lineCount, Func<int, GeoPoint[]> shapeOf, double separation)
    {
        Separation = separation;
        lines = new(() => new LineNeighbours([.. Enumerable.Range(0, lineCount).Select(shapeOf)]));
        beside = new Nearness(separation, new Neighbour[]?[lineCount]);
        onSameGround = new Nearness(SameGroundInSeparations * separation, new Neighbour[]?[lineCount]);
    }

    public double Separation { get; }

    /// <summary>
    /// The stretches of a way that lie beside another. Lines that both take are left out of both. Neither the order of
    /// the lines matters, nor how the ways are cut into lines.
    /// </summary>
    public List<LineStretch> Find(IEnumerable<int> way, IEnumerable<int> other)
    {
        if (Separation == 0)
            return [];

        HashSet<int> own = [.. way];
        HashSet<int> others = [.. other];
        int[] shared = [.. others.Where(own.Contains)];
        own.ExceptWith(shared);
        others.ExceptWith(shared);

        var near = FindNear(own, others, beside);
        var nearer = FindNear(near.Select(piece => piece.Stretch.Line).Distinct(), others, onSameGround);
        var counted = WithoutMeetings(near, beside).Concat(WithoutMeetings(nearer, onSameGround));
        return LineStretch.Merge(counted).FindAll(stretch => stretch.Metres >= ShortestMetres);
    }

    private List<NearPiece> FindNear(IEnumerable<int> way, HashSet<int> others, Nearness nearness)
    {
        List<NearPiece> pieces = [];
        List<LineStretch> onLine = [];
        foreach (int line in way)
        {
            onLine.Clear();
            foreach (var neighbour in NeighboursOf(line, nearness))
            {
                if (others.Contains(neighbour.Other))
                    onLine.Add(neighbour.Stretch);
            }
            if (onLine.Count > 0)
                pieces.AddRange(LineStretch.Merge(onLine).Select(WithJoints));
        }
        return pieces;
    }

    /// <summary>Two threads may both work out a line, and get the same.</summary>
    private Neighbour[] NeighboursOf(int line, Nearness nearness) =>
        nearness.ByLine[line] ??= lines.Value.Find(line, nearness.Metres);

    private NearPiece WithJoints(LineStretch stretch) => new(stretch, lines.Value.EndsReachedBy(stretch));

    /// <summary>Follows the pieces from line to line, and keeps those that come to more than a meeting.</summary>
    private static List<LineStretch> WithoutMeetings(List<NearPiece> pieces, Nearness nearness)
    {
        var piecesAt = pieces
            .SelectMany(piece => piece.Joints, (piece, joint) => KeyValuePair.Create(joint, piece))
            .ToLookup(pair => pair.Key, pair => pair.Value);
        HashSet<NearPiece> followed = [];
        List<LineStretch> counted = [];
        foreach (var first in pieces.Where(followed.Add))
        {
            List<NearPiece> unbroken = [first];
            for (int next = 0; next < unbroken.Count; next++)
                unbroken.AddRange(unbroken[next].Joints.SelectMany(joint => piecesAt[joint]).Where(followed.Add));

            var stretches = unbroken.ConvertAll(piece => piece.Stretch);
            if (stretches.Sum(stretch => stretch.Metres) > MeetingInSeparations * nearness.Metres)
                counted.AddRange(stretches);
        }
        return counted;
    }

    /// <summary>A distance, and the neighbours within it of the lines that have been asked for.</summary>
    private sealed record Nearness(double Metres, Neighbour[]?[] ByLine);

    /// <summary>A near stretch, and the ends of its line that it reaches, where it may go on in another.</summary>
    private sealed record NearPiece(LineStretch Stretch, List<GeoPoint> Joints);
}
