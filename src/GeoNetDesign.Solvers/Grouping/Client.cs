namespace GeoNetDesign.Solvers.Grouping;

/// <summary>Something to be served from a facility.</summary>
/// <param name="Node">Where it joins the graph.</param>
/// <param name="Offset">How far it lies from there. This counts towards the reach.</param>
/// <param name="Size">What it takes of a capacity.</param>
/// <param name="CostPerLength">The price of its connection.</param>
/// <param name="RequiredGroup">
/// Only clients with the same number share a facility. Unless it is <see cref="NoRequiredGroup"/>, their facilities
/// stand at one of them.
/// </param>
internal readonly record struct Client(
    int Node,
    long Offset,
    int Size,
    double CostPerLength,
    int RequiredGroup = Client.NoRequiredGroup
)
{
    public const int NoRequiredGroup = -1;
}
