using System.Numerics;
using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>The columns and rows of <see cref="RelayModel"/>.</summary>
internal sealed class RelayFormulation
{
    private readonly RelayProblem problem;
    private readonly LightStates states;
    private readonly LinearModel model;

    // These binary columns say whether an edge is dug, and whether a node gets a shelter.
    private readonly int[] edgeColumns;
    private readonly int[] shelterColumns;

    public RelayFormulation(RelayProblem problem, LightStates states, LinearModel model)
    {
        this.problem = problem;
        this.states = states;
        this.model = model;
        long[] edgeCosts = problem.Graph.CopyCosts();
        long[] shelterCosts = problem.ShelterCosts.ToArray();
        CostUnit = GreatestCommonDivisor(edgeCosts.Concat(shelterCosts));
        edgeColumns = Array.ConvertAll(edgeCosts, AddBuildColumn);
        shelterColumns = Array.ConvertAll(shelterCosts, AddBuildColumn);
    }

    /// <summary>
    /// The costs' greatest common divisor. In this unit the objective is an integer, which the solver makes use of.
    /// </summary>
    public long CostUnit { get; }

    public void Hint(RelayNetwork network)
    {
        foreach (int column in edgeColumns.Concat(shelterColumns))
            model.Hint(column, 0);
        foreach (int edge in network.Edges)
            model.Hint(edgeColumns[edge], 1);
        foreach (int node in network.Shelters)
            model.Hint(shelterColumns[node], 1);
    }

    public void AddLinkedSet(PairGroup[] groups, SearchBudget budget)
    {
        foreach (var pair in PairGroup.PairsOf(groups))
        {
            if (budget.IsSpent())
                break;
            AddSignal(pair);
        }
        AddDirectedTree(PairGroup.EndsOf(groups));
    }

    public RelayNetwork ReadNetwork() => new(problem, ListChosen(edgeColumns), ListChosen(shelterColumns));

    private static long GreatestCommonDivisor(IEnumerable<long> costs)
    {
        var divisor = BigInteger.Zero;
        foreach (long cost in costs.Where(cost => cost > 0))
            divisor = BigInteger.GreatestCommonDivisor(divisor, cost);
        return Math.Max(1, (long)divisor);
    }

    private int AddBuildColumn(long cost)
    {
        if (cost == RelayProblem.NoShelter)
            return model.AddColumn(cost: 0, most: 0, integer: true);
        return model.AddColumn(cost / CostUnit, most: 1, integer: true);
    }

    private int AddFlowColumn() => model.AddColumn(cost: 0, most: 1);

    private IEnumerable<int> ListChosen(int[] columns) =>
        Enumerable.Range(0, columns.Length).Where(i => model.ValueOf(columns[i]) > 0.5);

    private void AddSignal(Pair pair)
    {
        var transitions = states.ListTransitions(pair);
        var flow = transitions.ConvertAll(step => new FlowArc<LightStates.State>(step.From, step.To, AddFlowColumn()));
        AddFlowBalances(flow, source: states.Start(pair), sink: LightStates.End(pair));

        // All the transitions over one direction of an edge, or through one shelter, share one cap.
        var uses = Enumerable.Range(0, transitions.Count).GroupBy(i => FindUse(transitions[i]), i => flow[i].Column);
        foreach (var use in uses)
            model.AddSumAtMost(use, use.Key.BuildColumn);
    }

    private Use FindUse(LightStates.Transition transition)
    {
        int node = transition.From.Node;
        int buildColumn = transition.Edge is { } edge ? edgeColumns[edge] : shelterColumns[node];
        return new Use(node, buildColumn);
    }

    /// <summary>
    /// Linked ends lie on a tree of trenches, which can be directed towards the first end. Saying so makes the
    /// relaxation far tighter.
    /// </summary>
    private void AddDirectedTree(int[] ends)
    {
        var treeArcs = AddTreeArcs();
        foreach (int end in ends.Skip(1))
        {
            var flow = treeArcs.ConvertAll(arc => arc with { Column = AddFlowColumn() });
            AddFlowBalances(flow, source: end, sink: ends[0]);
            for (int i = 0; i < flow.Count; i++)
                model.AddSumAtMost([flow[i].Column], treeArcs[i].Column);
        }
    }

    /// <summary>The tree may take an edge in one direction or the other, if the edge is dug.</summary>
    private List<FlowArc<int>> AddTreeArcs()
    {
        List<FlowArc<int>> arcs = [];
        var edges = problem.Graph.Edges;
        for (int i = 0; i < edges.Length; i++)
        {
            var edge = edges[i];
            if (edge.From == edge.To)
                continue;
            var forward = new FlowArc<int>(edge.From, edge.To, AddFlowColumn());
            var backward = new FlowArc<int>(edge.To, edge.From, AddFlowColumn());
            model.AddSumAtMost([forward.Column, backward.Column], edgeColumns[i]);
            arcs.Add(forward);
            arcs.Add(backward);
        }
        return arcs;
    }

    /// <summary>One unit leaves the source, and flow is conserved elsewhere. The sink needs no row.</summary>
    private void AddFlowBalances<TNode>(List<FlowArc<TNode>> arcs, TNode source, TNode sink)
        where TNode : IEquatable<TNode>
    {
        List<BalanceTerm<TNode>> terms = [];
        foreach (var arc in arcs)
        {
            terms.Add(new BalanceTerm<TNode>(arc.From, arc.Column, Factor: 1));
            terms.Add(new BalanceTerm<TNode>(arc.To, arc.Column, Factor: -1));
        }
        foreach (var balance in terms.GroupBy(term => term.Node))
        {
            if (balance.Key.Equals(sink))
                continue;
            double supply = balance.Key.Equals(source) ? 1 : 0;
            int row = model.AddRow(supply, supply);
            foreach (var term in balance)
                model.Set(row, term.Column, term.Factor);
        }
    }

    private readonly record struct FlowArc<TNode>(TNode From, TNode To, int Column);

    private readonly record struct BalanceTerm<TNode>(TNode Node, int Column, double Factor);

    private readonly record struct Use(int FromNode, int BuildColumn);
}
