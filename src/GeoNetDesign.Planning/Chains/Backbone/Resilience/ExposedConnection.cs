using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Resilience;

/// <summary>A connection, and the trenches that all its routes run through. A cut in any of those loses it.</summary>
/// <param name="Main">Its main route.</param>
/// <param name="TrenchRuns">
/// The positions of those trenches. They come in runs, so that connections on the same span can share its array.
/// </param>
internal sealed record ExposedConnection(Connection Main, int[][] TrenchRuns)
{
    /// <summary>The stretches of other trenches where its main route runs beside its spare one.</summary>
    public IReadOnlyList<LineStretch> SideBySide { get; private init; } = [];

    /// <summary>A span or a trench that an edit has removed counts for nothing.</summary>
    public static List<ExposedConnection> FindAll(BackboneNetwork network, double separation)
    {
        var lines = new SideBySide(network.Trenches.Count, trench => network.Trenches[trench].Points, separation);
        var trenchesBySpan = ListTrenchesBySpan(network);
        List<ExposedConnection> exposed = [];
        foreach (var connection in network.Connections)
        {
            int[][] runs = Array.ConvertAll(connection.SpanIds, span => trenchesBySpan.GetValueOrDefault(span, []));
            if (exposed.Count > 0 && exposed[^1].HasAsSpare(connection))
                exposed[^1] = exposed[^1].WithSpare(runs, lines);
            else
                exposed.Add(new ExposedConnection(connection, runs));
        }
        return exposed;
    }

    private static Dictionary<string, int[]> ListTrenchesBySpan(BackboneNetwork network)
    {
        Dictionary<string, int> positions = [];
        foreach (var (position, trench) in network.Trenches.Index())
            positions.TryAdd(trench.Id, position);

        Dictionary<string, int[]> trenchesBySpan = [];
        foreach (var (id, span) in network.Spans.ById())
            trenchesBySpan[id] = [.. span.TrenchIds.Where(positions.ContainsKey).Select(trench => positions[trench])];
        return trenchesBySpan;
    }

    private bool HasAsSpare(Connection next) =>
        next.Role == ConnectionRole.Spare && next.FromSiteId == Main.FromSiteId && next.ToSiteId == Main.ToSiteId;

    private ExposedConnection WithSpare(int[][] spareRuns, SideBySide lines)
    {
        int[] main = [.. TrenchRuns.SelectMany(run => run)];
        int[] spare = [.. spareRuns.SelectMany(run => run)];
        int[] shared = [.. main.Intersect(spare)];
        return this with { TrenchRuns = [shared], SideBySide = lines.Find(main, spare) };
    }
}
