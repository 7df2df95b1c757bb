using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Earlier;

/// <summary>Finds the edges of a graph that a line of an earlier design runs along.</summary>
internal sealed class LineFollower(RoadGraph roads)
{
    public const double ToleranceMetres = Steering.SamePlaceMetres;

    /// <summary>Null if a part of the line is gone. Of two edges in one place, it takes a kept one.</summary>
    public Run? Follow(int start, GeoPoint[] points)
    {
        var line = new MeasuredLine(points.Around(roads.PlaceOf(start).X));
        if (!line.Passes(roads.PlaceOf(start), metres: 0))
            return null;

        var waiting = new Stack<Step>([new Step(start, Metres: 0, Edge: -1, Before: null)]);
        Step? best = null;
        while (waiting.TryPop(out var step))
        {
            double miss = Math.Abs(line.Metres - step.Metres);
            if (miss <= ToleranceMetres && (best is null || miss < Math.Abs(line.Metres - best.Metres)))
                best = step;
            if (miss <= PlantOverlay.DesignTolerance)
                break;
            PushOnward(step, line, waiting);
        }
        return best is null ? null : new Run(start, best.Node, EdgesTo(best));
    }

    private static int[] EdgesTo(Step last)
    {
        var edges = new Stack<int>();
        for (var step = last; step.Before is not null; step = step.Before)
            edges.Push(step.Edge);
        return [.. edges];
    }

    private void PushOnward(Step step, MeasuredLine line, Stack<Step> waiting)
    {
        List<Step> onward = [];
        foreach (var arc in roads.Graph.ArcsOf(step.Node))
        {
            double length = roads.Graph.Edges[arc.Edge].Length / Units.PerMetre;
            double metres = step.Metres + length;
            if (
                arc.Edge == step.Edge
                || metres > line.Metres + ToleranceMetres
                || !line.Passes(roads.PlaceOf(arc.To), metres)
            )
                continue;
            if (!step.HasPassedLately(arc.To) && line.Passes(MiddleOf(step.Node, arc), step.Metres + length / 2))
                onward.Add(new Step(arc.To, metres, arc.Edge, step));
        }

        // A lead-in may lie on a street's trench, and is then meant only at the end of a line.
        bool IsLikely(Step next) =>
            roads.RouteCostOf(next.Edge).IsLateral == (line.Metres - next.Metres <= ToleranceMetres);

        // The last to be pushed is tried first.
        var furthestFirst = onward.OrderByDescending(next =>
            Math.Round(line.Miss(roads.PlaceOf(next.Node), next.Metres), 1)
        );
        foreach (var next in furthestFirst.ThenBy(next => roads.RouteCostOf(next.Edge).Status.IsKept).ThenBy(IsLikely))
            waiting.Push(next);
    }

    private GeoPoint MiddleOf(int from, Arc arc)
    {
        var shape = new MeasuredLine(roads.ShapeOf(new Run(from, arc.To, [arc.Edge])));
        return shape.At(shape.Metres / 2);
    }

    private sealed record Step(int Node, double Metres, int Edge, Step? Before)
    {
        /// <summary>Very short edges could be run round and round.</summary>
        public bool HasPassedLately(int node)
        {
            for (var step = this; step is not null && Metres - step.Metres <= 2 * ToleranceMetres; step = step.Before)
            {
                if (step.Node == node)
                    return true;
            }
            return false;
        }
    }

    private sealed class MeasuredLine
    {
        private readonly GeoPoint[] points;
        private readonly double[] along;
        private readonly LocalPlane plane;

        public MeasuredLine(GeoPoint[] points)
        {
            this.points = points;
            plane = LocalPlane.At(points[0].Y);
            along = new double[points.Length];
            for (int i = 1; i < points.Length; i++)
                along[i] = along[i - 1] + Geodesic.Distance(points[i - 1], points[i]);
        }

        public double Metres => along[^1];

        public bool Passes(GeoPoint place, double metres) => Miss(place, metres) <= ToleranceMetres;

        public double Miss(GeoPoint place, double metres) => plane.Distance(At(metres), place);

        public GeoPoint At(double metres)
        {
            int next = Array.BinarySearch(along, metres);
            if (next >= 0)
                return points[next];
            next = ~next;
            if (next == points.Length)
                return points[^1];
            return points[next - 1].Towards(points[next], (metres - along[next - 1]) / (along[next] - along[next - 1]));
        }
    }
}
