using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>The trenches and spans that reach all premises from the exchanges.</summary>
/// <param name="Ground">Each site's node in it is the entry that was chosen.</param>
/// <param name="Steering">Its graph, with the cost of all that a route draws after it.</param>
/// <param name="UpEdges">By node, the edge towards the exchange. It is -1 there, and outside the tree.</param>
/// <param name="WasUsed">By edge, whether the earlier design has it.</param>
internal sealed record ServiceTree(TownGround Ground, Graph Steering, int[] UpEdges, bool[] WasUsed)
{
    public Town Town => Ground.Town;

    public IEnumerable<int> Edges => UpEdges.Where(edge => edge >= 0);

    public bool Has(int node) => UpEdges[node] >= 0;

    /// <summary>By edge, whether it is in the tree or is there in any case.</summary>
    public bool[] FindBuiltEdges()
    {
        var roads = Town.Roads;
        bool[] isBuilt =
        [
            .. Enumerable
                .Range(0, roads.Graph.Edges.Length)
                .Select(edge => WasUsed[edge] || roads.RouteCostOf(edge).Status.IsKept),
        ];
        foreach (int edge in Edges)
            isBuilt[edge] = true;
        return isBuilt;
    }

    /// <summary>Whether a box can be mounted at a node: in a side, a lane or a duct, or on a pole.</summary>
    public bool HasRoomAt(int node) =>
        Ground.Poles.ContainsKey(node) || Meets(node, laying => laying is Laying.Side or Laying.Lane or null);

    /// <summary>How well a node suits a new cabinet.</summary>
    public CabinetSpot SpotAt(int node, double junctionClearance)
    {
        bool isPad = Ground.Pads.Contains(node);
        if (!isPad && !(Has(node) && HasRoomAt(node)))
            return CabinetSpot.OffTheStreets;
        var conflict = Ground.Surroundings.FindConflict(Town.Roads.PlaceOf(node), junctionClearance);
        if (conflict is not null)
            return conflict == Conflict.Junction ? CabinetSpot.AtAJunction : CabinetSpot.InTheCarriageway;
        return !isPad && Meets(node, laying => laying == Laying.Lane)
            ? CabinetSpot.InALane
            : CabinetSpot.BesideTheStreet;
    }

    private bool Meets(int node, Func<Laying?, bool> isWanted)
    {
        foreach (var arc in Town.Roads.Graph.ArcsOf(node))
        {
            if (isWanted(Town.Roads.RouteCostOf(arc.Edge).Works?.Laying))
                return true;
        }
        return false;
    }
}
