using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains;

/// <summary>Measures for the solvers where two ways over the road graph run side by side.</summary>
/// <param name="roads">Its edges are the lines that are measured.</param>
/// <param name="separation">In metres.</param>
internal sealed class RoadGround(RoadGraph roads, double separation) : IPathGround
{
    public SideBySide Edges { get; } = new(roads.Graph.Edges.Length, edge => ShapeOf(roads, edge), separation);

    public long Separation => ToMillimetres(separation);

    /// <summary>Adds up some stretches by the edge of a solver's graph that each belongs to.</summary>
    public static EdgeExposure[] SumByEdge(IEnumerable<LineStretch> stretches, Func<int, int> edgeOfLine)
    {
        var byEdge = stretches.GroupBy(stretch => edgeOfLine(stretch.Line), stretch => stretch.Metres);
        return [.. byEdge.Select(metres => new EdgeExposure(metres.Key, ToMillimetres(metres.Sum())))];
    }

    public EdgeExposure[] FindSideBySide(IEnumerable<int> path, IEnumerable<int> other) =>
        SumByEdge(Edges.Find(path, other), edge => edge);

    private static long ToMillimetres(double metres) => (long)Math.Ceiling(metres * Units.PerMetre);

    private static GeoPoint[] ShapeOf(RoadGraph roads, int edge)
    {
        var ends = roads.Graph.Edges[edge];
        return roads.ShapeOf(new Run(ends.From, ends.To, [edge]));
    }
}
