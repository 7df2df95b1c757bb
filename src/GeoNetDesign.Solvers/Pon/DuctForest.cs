using System.Diagnostics;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// Numbered trees of ducts, which may overlap. A branch lasts while something holds on to it. The cost is that of the
/// trenches that these trees were the first to need, and of the fixed part of their cable.
/// </summary>
internal sealed class DuctForest(Graph streets, TrenchUse trenches, CableRates rates, double overlapRate)
{
    public const int None = -1;

    private readonly UndoPool<TreeNode> nodes = new();
    private readonly UndoArray<int> firstAtNode = new(streets.NodeCount, None);
    private readonly UndoArray<int> treesInEdge = new(streets.Edges.Length, start: 0);
    private long keptCost;

    public long Cost { get; private set; }

    public CableRates Rates => rates;

    public ref readonly TreeNode this[int number] => ref nodes[number];

    /// <summary>The first of the tree nodes in one place, or <see cref="None"/>.</summary>
    public int FirstAt(int node) => firstAtNode[node];

    public int Find(int node, int tree)
    {
        int number = firstAtNode[node];
        while (number != None && nodes[number].Tree != tree)
            number = nodes[number].NextAtNode;
        return number;
    }

    /// <summary>What one more tree pays for its cable in a street, whatever its tubes.</summary>
    public long FixedCableCost(int edge, long length) =>
        (long)(length * (treesInEdge[edge] > 0 ? rates.PerDuct + overlapRate : rates.PerDuct));

    public long TubeCost(int tubes, long length) => (long)(tubes * length * rates.PerBufferTube);

    /// <summary>The caller holds on to it.</summary>
    public int AddSource(int node, int tree) =>
        Add(new TreeNode(node, tree, None, None, Depth: 0, firstAtNode[node]) { Holders = 1 });

    /// <summary>Lengthens a tree by a street that leads out of it.</summary>
    public int Extend(int parent, int edge)
    {
        var from = nodes[parent];
        var street = streets.Edges[edge];
        int node = street.Other(from.Node);
        Debug.Assert(Find(node, from.Tree) == None, "A tree would pass a node twice.");

        Hold(parent);
        Cost += trenches.Enter(edge) + FixedCableCost(edge, street.Length);
        treesInEdge.Edit(edge)++;
        return Add(new TreeNode(node, from.Tree, parent, edge, from.Depth + street.Length, firstAtNode[node]));
    }

    /// <summary>
    /// Grows a tree from its source along some streets, and gives its nodes. The caller holds on to each of them.
    /// </summary>
    public List<int> Plant(int source, IReadOnlySet<int> edges)
    {
        List<int> planted = [source];
        Hold(source);
        for (int i = 0; i < planted.Count; i++)
        {
            var from = nodes[planted[i]];
            foreach (var arc in streets.ArcsOf(from.Node))
            {
                if (!edges.Contains(arc.Edge) || Find(arc.To, from.Tree) != None)
                    continue;
                planted.Add(Extend(planted[i], arc.Edge));
                Hold(planted[^1]);
            }
        }
        return planted;
    }

    public void Hold(int number) => nodes.Edit(number).Holders++;

    /// <summary>Lets go of a tree node, and removes the branch that then leads to nothing.</summary>
    public void Release(int number)
    {
        while (number != None && --nodes.Edit(number).Holders == 0)
        {
            var gone = nodes[number];
            Remove(number);
            if (gone.Parent != None)
            {
                treesInEdge.Edit(gone.Edge)--;
                Cost -= trenches.Leave(gone.Edge) + FixedCableCost(gone.Edge, streets.Edges[gone.Edge].Length);
            }
            number = gone.Parent;
        }
    }

    /// <summary>Fills a list with a tree node and those below it, each after its parent.</summary>
    /// <returns>False if there are more than so many, in which case the list is not complete.</returns>
    public bool ListSubtree(int top, List<int> subtree, int most = int.MaxValue)
    {
        subtree.Clear();
        subtree.Add(top);
        for (int i = 0; i < subtree.Count && subtree.Count <= most; i++)
        {
            var parent = nodes[subtree[i]];
            foreach (var arc in streets.ArcsOf(parent.Node))
            {
                int child = treesInEdge[arc.Edge] > 0 ? Find(arc.To, parent.Tree) : None;
                if (child != None && nodes[child].Edge == arc.Edge && nodes[child].Parent == subtree[i])
                    subtree.Add(child);
            }
        }
        return subtree.Count <= most;
    }

    public int[] ListEdges(int source)
    {
        List<int> subtree = [];
        ListSubtree(source, subtree);
        return [.. subtree.Skip(1).Select(number => nodes[number].Edge)];
    }

    public void Keep()
    {
        nodes.Keep();
        firstAtNode.Keep();
        treesInEdge.Keep();
        keptCost = Cost;
    }

    public void Undo()
    {
        nodes.Undo();
        firstAtNode.Undo();
        treesInEdge.Undo();
        Cost = keptCost;
    }

    private int Add(TreeNode node) => firstAtNode.Edit(node.Node) = nodes.Add(node);

    private void Remove(int number)
    {
        var gone = nodes[number];
        nodes.Remove(number);
        int before = firstAtNode[gone.Node];
        if (before == number)
        {
            firstAtNode.Edit(gone.Node) = gone.NextAtNode;
            return;
        }
        while (nodes[before].NextAtNode != number)
            before = nodes[before].NextAtNode;
        nodes.Edit(before).NextAtNode = gone.NextAtNode;
    }
}
