namespace GeoNetDesign.Solvers.Multiplex;

/// <summary>A building along a street.</summary>
/// <param name="Position">Where its lateral leaves the street.</param>
/// <param name="Lateral">The length from there to the building, in the same unit.</param>
/// <param name="Lines">At least one.</param>
/// <param name="IsHighSpeed">Whether it must hold a multiplexer itself.</param>
/// <param name="FeedCost">The fibre that one multiplexer here needs, as far as the exchange.</param>
/// <param name="Node">Buildings on one node share their lateral, and need no copper between them.</param>
internal readonly record struct Building(
    long Position,
    long Lateral,
    int Lines,
    bool IsHighSpeed,
    long FeedCost,
    int Node
)
{
    /// <summary>The length through the trenches: down one lateral, along the street, and up the other.</summary>
    public long DistanceTo(Building other) =>
        Node == other.Node ? 0 : Lateral + Math.Abs(Position - other.Position) + other.Lateral;
}
