using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Finds a lead-in that bends round buildings. The shortest such line turns only at their corners, so it searches from
/// corner to corner, outwards from the premises, until a street is in sight.
/// </summary>
internal sealed class WayRound
{
    private const double ClearanceMetres = 0.8;
    private const double DetourMetres = 40;
    private const int MostCorners = 150;
    private const int NoCorner = -1;

    private readonly Frontages frontages;
    private readonly Footprints buildings;

    // Each start is a place just outside a wall, or the premises' own if they have none. The corners follow them.
    private readonly List<FlatPoint> places = [];
    private readonly List<FlatPoint> entries = [];

    private WayRound(Frontages frontages, Footprints buildings)
    {
        this.frontages = frontages;
        this.buildings = buildings;
    }

    /// <summary>Null if the premises are walled in.</summary>
    public static Branch? Find(Destination premises, double nearestMetres, Frontages frontages, Footprints buildings)
    {
        double radius = nearestMetres + DetourMetres;
        var search = new WayRound(frontages, buildings);
        search.AddStarts(premises);
        search.AddCorners(premises.Place, radius);
        return search.Search(radius);
    }

    private void AddStarts(Destination premises)
    {
        if (premises.Walls.Count == 0)
        {
            entries.Add(premises.Place);
            places.Add(premises.Place);
        }
        foreach (var wall in premises.Walls.OrderByDescending(wall => wall.Length).Take(MostCorners))
        {
            var aside = wall.Direction.Left() * ClearanceMetres;
            foreach (var outside in new[] { wall.Middle + aside, wall.Middle - aside }.Where(IsInTheOpen))
            {
                entries.Add(wall.Middle);
                places.Add(outside);
            }
        }
    }

    private void AddCorners(FlatPoint middle, double radius)
    {
        List<FlatPoint> corners = [];
        foreach (var walls in buildings.Near(middle, radius).Select(buildings.WallsOf))
        {
            foreach (var (wall, next) in walls.Zip(walls.Skip(1).Append(walls[0])))
                corners.Add(wall.B + (wall.Direction - next.Direction).Unit() * ClearanceMetres);
        }
        places.AddRange(corners.OrderBy(middle.DistanceTo).Where(IsInTheOpen).Take(MostCorners));
    }

    private bool IsInTheOpen(FlatPoint place) => buildings.At(place) is null;

    private Branch? Search(double radius)
    {
        double[] distances = [.. places.Select((_, place) => place < entries.Count ? 0 : double.PositiveInfinity)];
        int[] cameFrom = [.. places.Select(_ => NoCorner)];
        HashSet<int> waiting = [.. Enumerable.Range(0, places.Count)];
        Branch? best = null;
        double shortest = 2 * radius;
        while (waiting.Count > 0)
        {
            int place = waiting.MinBy(each => distances[each]);
            waiting.Remove(place);
            if (distances[place] >= shortest)
                break;
            if (frontages.BranchTo(places[place], Math.Min(DetourMetres, shortest - distances[place])) is { } last)
            {
                shortest = distances[place] + last.Length;
                best = last with { Points = [last.Points[0], .. WayBack(place, cameFrom)] };
            }
            foreach (int next in waiting)
            {
                var step = new FlatSegment(places[place], places[next]);
                double further = distances[place] + step.Length;
                if (further < Math.Min(shortest, distances[next]) && frontages.IsClear(step))
                {
                    distances[next] = further;
                    cameFrom[next] = place;
                }
            }
        }
        return best;
    }

    private IEnumerable<FlatPoint> WayBack(int last, int[] cameFrom)
    {
        int place = last;
        yield return places[place];
        while (cameFrom[place] != NoCorner)
        {
            place = cameFrom[place];
            yield return places[place];
        }
        yield return entries[place];
    }
}
