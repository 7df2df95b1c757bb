using System.Runtime.InteropServices;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>Lists every way to splice some covers into one new cover. Reusable, and not thread-safe.</summary>
internal sealed class SpliceLister(int[] sizes, CoveringCode code)
{
    private readonly List<SpliceOption> options = [];

    /// <summary>The options, valid until the next call.</summary>
    /// <param name="counts">The covers at hand. The array is worked in, and is left as it was.</param>
    /// <param name="prices">The price of a cover of each size.</param>
    public ReadOnlySpan<SpliceOption> List(int[] counts, long[] prices)
    {
        options.Clear();
        for (int target = 1; target < sizes.Length; target++)
        {
            var empty = new SpliceOption(code.Encode(target, 1), Fibres: 0, sizes[target], prices[target]);
            Extend(empty, smallest: 0, target, counts, prices);
        }
        return CollectionsMarshal.AsSpan(options);
    }

    /// <summary>Covers are added in order of size, so that each combination is met once.</summary>
    private void Extend(SpliceOption option, int smallest, int target, int[] counts, long[] prices)
    {
        for (int size = smallest; size < target && sizes[size] <= option.Room; size++)
        {
            if (counts[size] == 0)
                continue;
            var extended = new SpliceOption(
                option.Change - code.Encode(size, 1),
                option.Fibres + sizes[size],
                option.Room - sizes[size],
                option.PriceChange - prices[size]
            );
            options.Add(extended);
            counts[size]--;
            Extend(extended, size, target, counts, prices);
            counts[size]++;
        }
    }
}
