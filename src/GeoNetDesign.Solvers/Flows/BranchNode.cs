namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A subproblem of <see cref="LagrangeanBranching"/>. It is its parent's problem with one more link opened or closed.
/// </summary>
internal sealed class BranchNode
{
    private readonly BranchNode? parent;
    private readonly int link;
    private readonly LinkState state;

    private BranchNode(BranchNode? parent, int link, LinkState state, long bound)
    {
        this.parent = parent;
        this.link = link;
        this.state = state;
        Bound = bound;
    }

    /// <summary>The whole problem, in which every link is free.</summary>
    public static BranchNode Root { get; } = new(parent: null, Link.None, LinkState.Free, bound: 0);

    /// <summary>No tree of this subproblem costs less.</summary>
    public long Bound { get; }

    public BranchNode With(int link, LinkState state, long bound) => new(this, link, state, bound);

    public LinkState[] LinkStates(int linkCount)
    {
        var states = new LinkState[linkCount];
        for (var node = this; node.parent is not null; node = node.parent)
            states[node.link] = node.state;
        return states;
    }
}
