namespace GeoNetDesign.Solvers.Cover;

/// <summary>How many covers there are of each size, packed so that two coverings add up, and compare, as numbers.</summary>
internal readonly record struct Covering(UInt128 Bits)
{
    public static Covering operator +(Covering a, Covering b) => new(a.Bits + b.Bits);

    public static Covering operator -(Covering a, Covering b) => new(a.Bits - b.Bits);

    public override int GetHashCode() =>
        (int)(((ulong)Bits * 0x9E3779B97F4A7C15 + (ulong)(Bits >> 64) * 0xBF58476D1CE4E5B9) >> 33);
}

/// <summary>Where each size is counted in a <see cref="Covering"/>. Each count has a spare bit on top, which shows an overflow.</summary>
internal sealed class CoveringCode
{
    private const int BitsForTheLargest = 23;

    private readonly int width;
    private readonly int sizes;
    private readonly UInt128 spareBits;

    public CoveringCode(int sizes)
    {
        (this.sizes, width) = (sizes, Math.Min(BitsForTheLargest, (128 - BitsForTheLargest) / Math.Max(1, sizes - 1)));
        for (int size = 0; size < sizes; size++)
            spareBits |= UInt128.One << (size * width + WidthOf(size) - 1);
    }

    public int MostOf(int size) => (1 << (WidthOf(size) - 1)) - 1;

    public Covering Of(int size, int count) => new((UInt128)count << (size * width));

    /// <summary>False after a sum that was too large, or a difference below zero.</summary>
    public bool IsValid(Covering covering) => (covering.Bits & spareBits) == 0;

    public void Unpack(Covering covering, Span<int> counts)
    {
        for (int size = 0; size < sizes; size++)
            counts[size] = (int)(covering.Bits >> (size * width)) & MostOf(size);
    }

    private int WidthOf(int size) => size == sizes - 1 ? BitsForTheLargest : width;
}
