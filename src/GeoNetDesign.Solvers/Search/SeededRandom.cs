namespace GeoNetDesign.Solvers.Search;

/// <summary>SplitMix64, so that a seed means the same design on every runtime.</summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const int ShareResolution = 1 << 30;

    private ulong state = Mix((ulong)seed) + Mix(~(ulong)stream);

    public ulong Bits()
    {
        state += GoldenGamma;
        return Mix(state);
    }

    /// <summary>A number from 0 to <paramref name="count"/> - 1.</summary>
    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    /// <summary>True with a chance of one in <paramref name="count"/>.</summary>
    public bool OneIn(int count) => Below(count) == 0;

    /// <summary>A number from 0 up to, but not including, 1.</summary>
    public double Fraction() => Below(ShareResolution) / (double)ShareResolution;

    /// <summary>Both limits are included.</summary>
    public int Between(int least, int most) => least + Below(most - least + 1);

    public int[] Permutation(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        Shuffle(order);
        return order;
    }

    public void Shuffle(IList<int> items)
    {
        for (int i = items.Count - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    /// <summary>The generator's bit mixer, which also serves as a hash.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
