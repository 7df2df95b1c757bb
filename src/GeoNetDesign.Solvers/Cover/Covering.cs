namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// How many covers there are of each size, packed by a <see cref="CoveringCode"/> so that two coverings add up, and
/// compare, as numbers.
/// </summary>
internal readonly record struct Covering(UInt128 Bits)
{
    // Odd multipliers with well-mixed bits, from SplitMix64.
    private const ulong LowMixer = 0x9E3779B97F4A7C15;
    private const ulong HighMixer = 0xBF58476D1CE4E5B9;

    public static Covering operator +(Covering left, Covering right) => new(left.Bits + right.Bits);

    public static Covering operator -(Covering left, Covering right) => new(left.Bits - right.Bits);

    public override int GetHashCode()
    {
        ulong low = (ulong)Bits;
        ulong high = (ulong)(Bits >> 64);
        return (int)((low * LowMixer + high * HighMixer) >> 33);
    }
}
