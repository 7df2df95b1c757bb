using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// The arc model of Angilella, Chardy and Ben-Ameur, with its valid inequalities: an integer programme under the
/// maintenance rule (EFCNDA). It is exact if the solver finishes, and else gives a bound. The numbers and letters in
/// brackets are the paper's. A price is a cost per length.
/// </summary>
internal sealed class ArcModel
{
    private readonly DuctProblem problem;
    private readonly LinearModel model;
    private readonly SpliceModel splices;

    // The columns for the duct to each node: the price of its cables (c), whether they start at the parent (x), and
    // the product of the two (z).
    private readonly int[] price;
    private readonly int[] startsAtParent;
    private readonly int[] startingPrice;

    // The column for whether each node is served by buffer tubes of the cable that it splices (u).
    private readonly int[] isServedBySplice;

    private ArcModel(DuctProblem problem, LinearModel model, long knownCost)
    {
        this.problem = problem;
        this.model = model;
        splices = new SpliceModel(problem, model, knownCost);
        int nodes = problem.Ducts.Length;
        price = new int[nodes];
        startsAtParent = new int[nodes];
        startingPrice = new int[nodes];
        isServedBySplice = new int[nodes];
    }

    /// <summary>Null if the solver found nothing or cannot be loaded.</summary>
    public static BoundedDuctPlan? Solve(DuctProblem problem, long knownCost, SearchBudget budget)
    {
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return null;
        var arcs = new ArcModel(problem, model, knownCost);
        arcs.Build();
        return arcs.splices.Solve(arcs.ReadPlan, budget);
    }

    /// <summary>Goes from the leaves up, because a node's rows use its children's columns.</summary>
    private void Build()
    {
        int[] demandNodes = new int[problem.Ducts.Length];
        for (int node = problem.Ducts.Length - 1; node > 0; node--)
        {
            var duct = problem.Ducts[node];
            demandNodes[node] += Math.Min(1, duct.Demand);
            demandNodes[duct.Parent] += demandNodes[node];

            // Every cable serves a demand, and none has a price above 1.
            AddDuct(node, mostPrice: demandNodes[node]);
            AddNode(node);
        }
    }

    private void AddDuct(int node, double mostPrice)
    {
        int tubes = problem.TubesInDuct[node];
        bool fitsOneSplice = tubes <= problem.LargestCable;
        price[node] = model.AddColumn(splices.CostOfLength(problem.Ducts[node].Length), mostPrice);
        startsAtParent[node] = AddBinary(cost: 0, isAllowed: fitsOneSplice);
        startingPrice[node] = model.AddColumn(cost: 0);

        model.AddRow(splices.LeastPriceFor(tubes), double.PositiveInfinity, (price[node], 1)); // (23)
        AddProductRows(startingPrice[node], startsAtParent[node], price[node], mostPrice);
    }

    /// <summary>McCormick's rows, which make one column the product of a binary and a bounded one.</summary>
    private void AddProductRows(int product, int binary, int bounded, double most)
    {
        model.AddRow(-most, double.PositiveInfinity, (product, 1), (bounded, -1), (binary, -most)); // (19)
        model.AddRow(double.NegativeInfinity, 0, (product, 1), (binary, -most)); // (20)
        model.AddSumAtMost([product], bounded); // (21)
    }

    private void AddNode(int node)
    {
        int demand = problem.Ducts[node].Demand;
        int[] children = [.. problem.ChildrenOf(node)];
        var starting = Array.ConvertAll(children, CablesStartingFor);

        // Whether a cable of each size is spliced here (y).
        int[] splicedSizes = new int[problem.Cables.Length];
        for (int size = 0; size < splicedSizes.Length; size++)
            splicedSizes[size] = AddBinary(splices.Cost(problem.Cables[size].BoxCost), isAllowed: children.Length > 0);
        isServedBySplice[node] = AddBinary(cost: 0, isAllowed: demand > 0);

        AddPriceBalance(node, children, splicedSizes); // (12), (13)
        AddCapacity(node, starting, splicedSizes); // (14), (15)
        splices.AddAtMostOne(splicedSizes); // (16)
        splices.AddSpliceBalance(node, starting); // (17)
        foreach (var cables in starting)
            splices.AddLeastSplices(node, cables); // (24)
        if (demand == 0 && PricesGrowWithSize())
            AddSmallestFit(node, splicedSizes); // (22)
    }

    private TubeColumn CablesStartingFor(int child) => new(startsAtParent[child], problem.TubesInDuct[child]);

    /// <summary>The duct to a node holds the spliced cable, the cables that pass, and the node's own.</summary>
    private void AddPriceBalance(int node, int[] children, int[] splicedSizes)
    {
        double ownCable = OwnCablePrice(problem.Ducts[node].Demand);
        int row = model.AddRow(ownCable, ownCable, (price[node], 1), (isServedBySplice[node], ownCable));
        for (int size = 0; size < splicedSizes.Length; size++)
            model.Set(row, splicedSizes[size], -splices.Price(problem.Cables[size]));
        foreach (int child in children)
        {
            model.Set(row, price[child], -1);
            model.Set(row, startingPrice[child], 1);
        }
    }

    private double OwnCablePrice(int demand) =>
        demand > 0 ? problem.Cables.Where(cable => cable.Tubes >= demand).Min(splices.Price) : 0;

    /// <summary>The spliced cable holds the tubes of the cables that start from it, and those that stay.</summary>
    private void AddCapacity(int node, TubeColumn[] starting, int[] splicedSizes)
    {
        int row = model.AddRow(double.NegativeInfinity, 0);
        foreach (var cables in starting)
            model.Set(row, cables.Column, cables.Tubes);
        model.Set(row, isServedBySplice[node], problem.Ducts[node].Demand);
        for (int size = 0; size < splicedSizes.Length; size++)
            model.Set(row, splicedSizes[size], -problem.Cables[size].Tubes);
    }

    /// <summary>The spliced cable is the smallest that fits, which is best only if prices grow with size.</summary>
    private void AddSmallestFit(int node, int[] splicedSizes)
    {
        int tooFew = 0;
        for (int size = 0; size < splicedSizes.Length; size++)
        {
            int capacity = problem.Cables[size].Tubes;
            int row = model.AddRow(0, 0);
            foreach (var count in splices.SpliceCounts[node])
            {
                if (count.Tubes > tooFew && count.Tubes <= capacity)
                    model.Set(row, count.Column, 1);
            }
            model.Set(row, splicedSizes[size], -1);
            tooFew = capacity;
        }
    }

    private bool PricesGrowWithSize()
    {
        for (int size = 1; size < problem.Cables.Length; size++)
        {
            var smaller = problem.Cables[size - 1];
            var larger = problem.Cables[size];
            if (smaller.CostPerLength > larger.CostPerLength || smaller.BoxCost > larger.BoxCost)
                return false;
        }
        return true;
    }

    private int AddBinary(double cost, bool isAllowed) => model.AddColumn(cost, most: isAllowed ? 1 : 0, integer: true);

    private DuctPlan ReadPlan() =>
        DuctPlan.FromChoices(problem, ReadBinaries(startsAtParent), ReadBinaries(isServedBySplice));

    private bool[] ReadBinaries(int[] columnsByNode)
    {
        bool[] values = new bool[columnsByNode.Length];
        for (int node = 1; node < values.Length; node++)
            values[node] = model.ValueOf(columnsByNode[node]) > 0.5;
        return values;
    }
}
