using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// How a tree falls apart when a move takes some key paths out of it. The parts are the subtrees below those paths, and
/// everything outside the subtree of the highest removed node. All numbers are positions in the rooted tree.
/// </summary>
internal sealed class TreeSplit(RootedTree tree)
{
    /// <summary>Stands for the part of a node that this move removes, or that an earlier move has moved.</summary>
    public const int NoPart = -1;

    private readonly bool[] hasMoved = new bool[tree.Count];
    private int top;

    public RootedTree Tree => tree;

    /// <summary>The nodes that the move removes, a range for each key path.</summary>
    public List<PositionRange> Removed { get; } = [];

    /// <summary>The root of each part below the removed nodes. A part's number is its index here.</summary>
    public List<int> PartRoots { get; } = [];

    /// <summary>The number of the part that holds the tree's root.</summary>
    public int OutsidePart => PartRoots.Count;

    /// <summary>Starts a move that removes the nodes from a top one down to just before the end.</summary>
    public void Start(int topPosition, int end)
    {
        top = topPosition;
        Removed.Clear();
        PartRoots.Clear();
        Removed.Add(new PositionRange(top, end));
    }

    public bool HasMoved(int position) => hasMoved[position];

    public int PartOf(int position)
    {
        if (hasMoved[position])
            return NoPart;
        if (position < top || position >= tree.Ends[top])
            return OutsidePart;
        for (int part = 0; part < PartRoots.Count; part++)
        {
            int root = PartRoots[part];
            if (position >= root && position < tree.Ends[root])
                return part;
        }
        return NoPart;
    }

    /// <summary>Marks the top's whole subtree, so that later moves of the pass attach nothing to it.</summary>
    public void MarkMoved()
    {
        int position = top;
        while (position < tree.Ends[top])
        {
            if (hasMoved[position])
            {
                position = tree.Ends[position];
                continue;
            }
            hasMoved[position] = true;
            position++;
        }
    }

    /// <summary>The end is the position after the last.</summary>
    public readonly record struct PositionRange(int First, int End);
}
