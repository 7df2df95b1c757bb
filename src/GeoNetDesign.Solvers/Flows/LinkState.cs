namespace GeoNetDesign.Solvers.Flows;

/// <summary>What branching has decided about a link.</summary>
internal enum LinkState : byte
{
    /// <summary>Nothing is decided yet.</summary>
    Free,

    /// <summary>Its fixed cost is paid, whether or not it is used.</summary>
    Open,

    /// <summary>It may not be used.</summary>
    Closed,
}
