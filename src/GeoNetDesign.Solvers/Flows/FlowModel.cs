using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// The tight integer model, with a flow for each demand that may use a link only as far as the link is open. It is
/// exact if the integer solver finishes, and otherwise gives a bound.
/// </summary>
internal sealed class FlowModel
{
    private const int UsualNodes = 2000;

    // Costs are scaled so that the known tree costs at most this much.
    private const double LargestObjective = 1e6;

    private readonly LinearModel model;
    private readonly FlowNetwork network;
    private readonly int[] usableLinks;
    private readonly double costUnit;

    // For each usable link, this is the column that tells whether it is open.
    private readonly Dictionary<int, int> openColumns = [];

    private FlowModel(LinearModel model, FlowTree known, int[] usableLinks)
    {
        this.model = model;
        this.usableLinks = usableLinks;
        network = known.Network;
        costUnit = Math.Max(1, known.Cost / LargestObjective);
    }

    /// <summary>Null if the solver found nothing or cannot be loaded.</summary>
    /// <param name="known">A tree to start from.</param>
    /// <param name="usableLinks">The links that it, and any better tree, keep to.</param>
    /// <param name="budget">What may be spent.</param>
    public static Result? Solve(FlowTree known, int[] usableLinks, SearchBudget budget)
    {
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return null;

        var flowModel = new FlowModel(model, known, usableLinks);
        flowModel.AddLinks(known);
        foreach (int terminal in known.Network.Terminals)
            flowModel.AddFlowTo(terminal);

        if (model.SolveInteger(UsualNodes, budget) is not var (scaledBound, isOptimal))
            return null;
        var tree = flowModel.ReadTree();
        long bound = isOptimal ? tree.Cost : (long)(scaledBound * flowModel.costUnit);
        return new Result(tree, bound);
    }

    private void AddLinks(FlowTree known)
    {
        foreach (int link in usableLinks)
        {
            int column = model.AddColumn(network.Links[link].FixedCost / costUnit, 1, integer: true);
            openColumns.Add(link, column);
            model.Hint(column, known.Has(link) ? 1 : 0);
        }

        // In a tree, at most one open link enters each node.
        foreach (var entering in usableLinks.GroupBy(link => network.Links[link].To))
            model.AddRow(0, 1, entering.Select(link => (openColumns[link], 1.0)));
    }

    /// <summary>A flow of 1, which stands for the terminal's whole demand, from the root over open links.</summary>
    private void AddFlowTo(int terminal)
    {
        int[] balanceRows = new int[network.NodeCount];
        for (int node = 0; node < balanceRows.Length; node++)
        {
            int inflow = NetInflow(node, terminal);
            balanceRows[node] = model.AddRow(inflow, inflow);
        }

        foreach (int number in usableLinks)
        {
            var link = network.Links[number];
            if (link.From == terminal)
                continue;
            int flow = model.AddColumn(network.Demands[terminal] * link.UnitCost / costUnit, 1);
            model.Set(balanceRows[link.To], flow, 1);
            model.Set(balanceRows[link.From], flow, -1);
            model.AddSumAtMost([flow], openColumns[number]);
        }
    }

    private int NetInflow(int node, int terminal)
    {
        if (node == network.Root)
            return -1;
        return node == terminal ? 1 : 0;
    }

    private FlowTree ReadTree() =>
        FlowTree.FromCheapestPaths(network, link => IsOpen(link) ? network.Links[link].UnitCost : FlowNetwork.Closed);

    private bool IsOpen(int link) => openColumns.TryGetValue(link, out int column) && model.ValueOf(column) > 0.5;

    /// <summary>The best tree found, and a cost that no tree can beat.</summary>
    public sealed record Result(FlowTree Tree, long Bound);
}
