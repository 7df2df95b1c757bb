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
    private const double RoundingMetres = 0.01;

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
            var unmovedIds = network
                .Elements<Facility>(kind)
                .Where(facility => !IsMoved(facility, nodePlaces))
                .Select(facility => facility.Id)
                .ToHashSet();
            List<Facility> facilities = [];
            foreach (var facility in network.Elements<Facility>(kind))
            {
                bool isMoved = !facility.IsForbidden && IsMoved(facility, nodePlaces);
                moved += isMoved ? 1 : 0;

                // A copy has its original's id.
                string id = unmovedIds.Contains(facility.Id) ? "" : facility.Id;
                facilities.Add(isMoved ? facility with { Id = id, IsLocked = true, Node = "" } : facility);
            }
            locked = locked.With(kind, facilities);
        }

        locked = PutBack(locked, nodePlaces, design.Folder, findings);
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
        && (trench.FromNode.Length == 0 || ChangeOfLength(trench) > RoundingMetres * trench.Points.Length);

    /// <summary>Whether it has been taken so far from its old line that its cables have to follow.</summary>
    public static bool IsDiverted(Trench trench) =>
        trench.FromNode.Length > 0 && ChangeOfLength(trench) > SamePlaceMetres;

    private static double ChangeOfLength(Trench trench) => Math.Abs(Geodesic.Length(trench.Points) - trench.Metres);

    /// <summary>Only facilities can be moved. Anything else goes back to its node.</summary>
    private static Network PutBack(
        Network network,
        Dictionary<string, GeoPoint> nodePlaces,
        string folder,
        Findings findings
    )
    {
        bool IsAstray(NodeElement element) => element.Node.Length > 0 && IsMoved(element, nodePlaces);

        foreach (var kind in network.Kinds.Where(kind => kind.Is<NodeElement>() && !kind.Is<Facility>()))
        {
            var elements = network.Elements<NodeElement>(kind);
            if (elements.FirstOrDefault(IsAstray) is not { } first)
                continue;
            findings.Warn(
                $"{folder}: {first.Id} was moved, but {kind.Title.ToLowerInvariant()} cannot be. They stay in place."
            );
            network = network.With(
                kind,
                elements.Select(each => IsAstray(each) ? each with { Points = [nodePlaces[each.Node]] } : each)
            );
        }
        return network;
    }

    private static bool IsMoved(NodeElement element, Dictionary<string, GeoPoint> nodePlaces)
    {
        if (element.Points is not [var place])
            return false;
        if (!nodePlaces.TryGetValue(element.Node, out var node))
            return element.Node.Length == 0;
        return Geodesic.Distance(place, node) > SamePlaceMetres;
    }

    /// <summary>By id, the place of each node at which one of a design's own trenches ends.</summary>
    public static Dictionary<string, GeoPoint> ListNodePlaces(Network network)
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
