using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>The binary columns of the <see cref="EquipModel"/>, each with its value in the known solution.</summary>
internal sealed class EquipColumns
{
    private const double UnitsInKnownCost = 1e6;

    private readonly EquipProblem problem;
    private readonly Loading known;
    private readonly LinearModel model;
    private readonly Dictionary<NodeEquipment, int> equipmentColumns = [];
    private readonly Dictionary<int, int> shelterColumns = [];

    public EquipColumns(HopIndex hops, Loading known, LinearModel model)
    {
        problem = hops.Problem;
        this.known = known;
        this.model = model;
        MoneyUnit = Math.Max(1, known.Cost / UnitsInKnownCost);

        OfHop = new int[hops.Count][];
        for (int hop = 0; hop < hops.Count; hop++)
        {
            OfHop[hop] = new int[hops.CanConvert(hop) ? problem.Catalogue.Technologies : 1];
            for (int t = 0; t < OfHop[hop].Length; t++)
                OfHop[hop][t] = AddBinary(cost: 0, isKnown: known.Technologies[hop] == t);
        }
    }

    /// <summary>The model counts money in this unit, to keep the numbers where the solver's tolerances suit.</summary>
    public double MoneyUnit { get; }

    /// <summary>For each hop, a column for each technology that it can take.</summary>
    public int[][] OfHop { get; }

    public int AddBinary(double cost, bool isKnown)
    {
        int column = model.AddColumn(cost / MoneyUnit, 1, integer: true);
        model.Hint(column, isKnown ? 1 : 0);
        return column;
    }

    /// <summary>The column that buys a piece of equipment, which needs the node's shelter unless that stands.</summary>
    public int GetOrAddEquipment(int node, int kind)
    {
        var equipment = new NodeEquipment(node, kind);
        if (equipmentColumns.TryGetValue(equipment, out int column))
            return column;

        column = AddBinary(problem.EquipmentCost(node, kind), known.HasEquipment(node, kind));
        equipmentColumns[equipment] = column;
        if (problem.ShelterCosts[node] > 0)
            model.AddSumAtMost([column], GetOrAddShelter(node));
        return column;
    }

    /// <summary>Each hop's technology in the solved model.</summary>
    public byte[] ReadTechnologies() => Array.ConvertAll(OfHop, ReadTechnology);

    private byte ReadTechnology(int[] choices)
    {
        int chosen = Array.FindIndex(choices, column => model.ValueOf(column) > 0.5);
        return (byte)Math.Max(0, chosen);
    }

    private int GetOrAddShelter(int node)
    {
        if (!shelterColumns.ContainsKey(node))
            shelterColumns[node] = AddBinary(problem.ShelterCosts[node], known.HasAnyEquipment(node));
        return shelterColumns[node];
    }
}
