using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>What the planner has drawn or moved in a design is meant to stay there, and so counts as locked.</summary>
internal static class DrawnEdits
{
    private const double SamePlaceMetres = RoadGraphBuilder.SamePlaceMetres;

    public static EarlierDesign Lock(EarlierDesign design, Findings findings)
    {
        var network = design.Network;
        int drawn = network.Trenches.Count(IsDrawn);
        var locked = network with
        {
            Trenches =
            [
                .. network.Trenches.Select(trench =>
                    IsDrawn(trench) ? trench with { IsLocked = !trench.IsForbidden } : trench
                ),
            ],
        };

        var nodePlaces = ListNodePlaces(network);
        int moved = 0;
        foreach (var kind in network.Kinds.Where(kind => kind.Is<Facility>()))
        {
            List<Facility> facilities = [];
            foreach (var facility in network.Elements<Facility>(kind))
            {
                bool isMoved = !facility.IsForbidden && IsMoved(facility, nodePlaces);
                moved += isMoved ? 1 : 0;
                facilities.Add(isMoved ? facility with { IsLocked = true, Node = "" } : facility);
            }
            locked = locked.With(kind, facilities);
        }

        if (drawn > 0)
            findings.Note(
                $"{design.Folder}: {Spelling.Count(drawn, "trench was", "trenches were")} "
                    + "drawn or reshaped, and will be built."
            );
        if (moved > 0)
            findings.Note(
                $"{design.Folder}: {Spelling.Count(moved, "facility was", "facilities were")} "
                    + "drawn or moved, and will stand there."
            );
        return design with { Design = design.Design with { Network = locked }, HasDrawnEdits = drawn + moved > 0 };
    }

    /// <summary>A design states the length of each of its own trenches.</summary>
    public static bool IsDrawn(Trench trench) =>
        trench.Points.Length > 1
        && (trench.FromNode.Length == 0 || Math.Abs(Geodesic.Length(trench.Points) - trench.Metres) > SamePlaceMetres);

    private static bool IsMoved(Facility facility, Dictionary<string, GeoPoint> nodePlaces)
    {
        if (facility.Points is not [var place])
            return false;
        if (!nodePlaces.TryGetValue(facility.Node, out var node))
            return facility.Node.Length == 0;
        return Geodesic.Distance(place, node) > SamePlaceMetres;
    }

    private static Dictionary<string, GeoPoint> ListNodePlaces(Network network)
    {
        Dictionary<string, GeoPoint> places = [];
        foreach (var trench in network.Trenches.Where(trench => trench.Points.Length > 1 && !IsDrawn(trench)))
        {
            places.TryAdd(trench.FromNode, trench.Points[0]);
            places.TryAdd(trench.ToNode, trench.Points[^1]);
        }
        return places;
    }
}
