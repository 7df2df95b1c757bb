using GeoNetDesign.Solvers.Equip;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The nodes of a <see cref="BackboneState"/>: what their equipment, shelters and closures cost.</summary>
internal sealed class NodeCosts
{
    private readonly JointBackboneProblem problem;
    private readonly TrenchCosts trenches;
    private readonly long cheapestEquipment;
    private readonly bool[] isCircuitEnd;
    private readonly bool[] hasStandingShelter;

    // By node and kind of equipment, how many paths pass it.
    private readonly int[]?[] equipmentUses;
    private readonly int[] kindsAtNode;

    // What each node pays for its shelter or closure.
    private readonly long[] housingCosts;

    public NodeCosts(JointBackboneProblem problem, TrenchCosts trenches)
    {
        this.problem = problem;
        this.trenches = trenches;
        cheapestEquipment = problem.CheapestEquipment;

        int nodes = problem.Graph.NodeCount;
        isCircuitEnd = new bool[nodes];
        hasStandingShelter = new bool[nodes];
        equipmentUses = new int[]?[nodes];
        kindsAtNode = new int[nodes];
        housingCosts = new long[nodes];
        SearchPrices = new long[nodes];

        foreach (int node in problem.CircuitEnds())
            isCircuitEnd[node] = true;
        foreach (int node in problem.StandingShelters)
            hasStandingShelter[node] = true;
        for (int node = 0; node < nodes; node++)
            Reprice(node);
    }

    public long Cost { get; private set; }

    /// <summary>
    /// What a search should take a regeneration at each node to cost: a shelter with the cheapest equipment, or nothing
    /// if one is there.
    /// </summary>
    public long[] SearchPrices { get; }

    public bool HasShelter(int node) => kindsAtNode[node] > 0 || hasStandingShelter[node];

    /// <summary>What it would add to give a node some equipment, its shelter aside.</summary>
    public long PriceOfEquipment(int node, int kind) =>
        equipmentUses[node]?[kind] > 0 ? 0 : problem.EquipmentCost(node, kind);

    /// <summary>What it would add to give a node a shelter, which takes the place of any closure.</summary>
    public long PriceOfShelter(int node)
    {
        if (HasShelter(node))
            return 0;
        if (!problem.AllowsShelter(node))
            return BackboneState.Barred;
        return Math.Max(0, problem.ShelterCosts[node] - housingCosts[node]);
    }

    /// <summary>Counts a path into a piece of equipment or, with a sign of -1, out of it.</summary>
    public void UseEquipment(int node, int kind, int sign)
    {
        equipmentUses[node] ??= new int[problem.Catalogue.Kinds];
        ref int uses = ref equipmentUses[node]![kind];
        uses += sign;
        bool isFirstOrLastUse = uses == (sign > 0 ? 1 : 0);
        if (!isFirstOrLastUse)
            return;

        Cost += sign * problem.EquipmentCost(node, kind);
        kindsAtNode[node] += sign;
        Reprice(node);
    }

    /// <summary>To be called whenever a trench at the node opens or closes.</summary>
    public void Reprice(int node)
    {
        long housing = HousingCostOf(node);
        Cost += housing - housingCosts[node];
        housingCosts[node] = housing;
        SearchPrices[node] = SearchPriceOf(node);
    }

    private long HousingCostOf(int node)
    {
        if (HasShelter(node))
            return problem.ShelterCosts[node];
        return problem.IsSpliced && NeedsClosure(node) ? problem.ClosureCost : 0;
    }

    /// <summary>Cables are spliced where they branch, pass a circuit's end, or meet other fibres in place.</summary>
    private bool NeedsClosure(int node)
    {
        int edgesInUse = 0;
        int previous = 0;
        int last = 0;
        foreach (var arc in problem.Graph.ArcsOf(node))
        {
            if (!trenches.IsInUse(arc.Edge))
                continue;
            edgesInUse++;
            previous = last;
            last = arc.Edge;
        }
        if (edgesInUse != 2)
            return edgesInUse > 2;
        return isCircuitEnd[node] || problem.InPlaceOn(previous) != problem.InPlaceOn(last);
    }

    private long SearchPriceOf(int node)
    {
        if (HasShelter(node))
            return 0;
        if (!problem.AllowsShelter(node))
            return EquipProblem.NoShelter;
        return 1 + problem.ShelterCosts[node] + cheapestEquipment;
    }
}
