namespace GeoNetDesign.Solvers.Equip;

/// <summary>The hops from <see cref="First"/> up to, but without, <see cref="End"/>.</summary>
internal readonly record struct HopRange(int First, int End)
{
    public int Count => End - First;

    public IEnumerable<int> Hops() => Enumerable.Range(First, Count);
}
