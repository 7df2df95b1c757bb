namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Where each size is counted in a <see cref="Covering"/>. Each count has a guard bit on top, which shows an overflow.
/// </summary>
internal sealed class CoveringCode
{
    private const int TotalBits = 128;
    private const int BitsForTheLargest = 23;

    private readonly int sizeCount;
    private readonly int bitsPerCount;
    private readonly UInt128 guardBits;

    public CoveringCode(int sizeCount)
    {
        this.sizeCount = sizeCount;
        int smallerSizes = Math.Max(1, sizeCount - 1);
        bitsPerCount = Math.Min(BitsForTheLargest, (TotalBits - BitsForTheLargest) / smallerSizes);
        for (int size = 0; size < sizeCount; size++)
            guardBits |= UInt128.One << (size * bitsPerCount + BitsFor(size) - 1);
    }

    /// <summary>The most covers of a size that can be counted.</summary>
    public int MaxCount(int size) => (1 << (BitsFor(size) - 1)) - 1;

    /// <summary>The covering that has so many covers of one size, and no others.</summary>
    public Covering Encode(int size, int count) => new((UInt128)count << (size * bitsPerCount));

    public void Decode(Covering covering, Span<int> counts)
    {
        for (int size = 0; size < sizeCount; size++)
            counts[size] = (int)(covering.Bits >> (size * bitsPerCount)) & MaxCount(size);
    }

    /// <summary>False after a sum that was too large, or a difference below zero.</summary>
    public bool IsValid(Covering covering) => (covering.Bits & guardBits) == 0;

    private int BitsFor(int size) => size == sizeCount - 1 ? BitsForTheLargest : bitsPerCount;
}
