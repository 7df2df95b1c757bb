namespace GeoNetDesign.Solvers.Search;

/// <summary>SplitMix64, so that a seed means the same design on every runtime.</summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private ulong state = Mix((ulong)seed) + Mix(~(ulong)stream);

    public ulong Bits() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>A number from 0 to <paramref name="count"/> - 1.</summary>
    public int Below(int count) => (int)Math.BigMul(Bits(), (ulong)count, out _);

    /// <summary>A number from 0 up to 1.</summary>
    public double Share() => Below(1 << 30) / (double)(1 << 30);

    public int Between(int least, int most) => least + Below(most - least + 1);

    public int[] Permutation(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        for (int i = count - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (order[i], order[j]) = (order[j], order[i]);
        }
        return order;
    }

    public static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
