namespace GeoNetDesign.Solvers.Cover;

/// <summary>A cover that starts at a vault, and how many of each size are welded into it.</summary>
internal sealed record NewCover(int Size, int[] Holds);

/// <summary>Exact bin packing of the covers that end at a vault into those that start there. Not thread-safe.</summary>
internal sealed class Packing(int[] sizes)
{
    private readonly HashSet<string> impossible = [];

    /// <summary>
    /// The new covers, or null if the change cannot be made. Covers of a size that both arrives and leaves go on untouched, which
    /// is never worse than welding one and starting another.
    /// </summary>
    /// <param name="change">For each size, the covers that leave less those that arrive.</param>
    public List<NewCover>? Of(ReadOnlySpan<int> change)
    {
        int[] left = [.. change];
        List<NewCover> started = [];
        if (!Pack(left, started))
            return null;
        for (int size = sizes.Length - 1; size >= 0; size--)
            started.AddRange(Enumerable.Repeat(new NewCover(size, new int[sizes.Length]), left[size]));
        return started;
    }

    private bool Pack(int[] left, List<NewCover> started)
    {
        int largest = Array.FindLastIndex(left, count => count < 0);
        if (largest < 0)
            return true;

        // A cover only fits into larger ones, so there must be room enough from the top down.
        long room = 0;
        for (int size = sizes.Length - 1; size >= 0; size--)
        {
            if ((room += (long)left[size] * sizes[size]) < 0)
                return false;
        }
        string state = string.Join(',', left);
        if (impossible.Contains(state))
            return false;

        left[largest]++;
        for (int target = largest + 1; target < sizes.Length; target++)
        {
            if (left[target] <= 0)
                continue;
            left[target]--;
            started.Add(new NewCover(target, new int[sizes.Length]));
            started[^1].Holds[largest] = 1;
            if (Fill(started[^1].Holds, sizes[target] - sizes[largest], largest, left, started))
                return true;
            started.RemoveAt(started.Count - 1);
            left[target]++;
        }
        left[largest]--;
        impossible.Add(state);
        return false;
    }

    /// <summary>Tries each way to fill one cover so that nothing more fits.</summary>
    private bool Fill(int[] holds, int room, int size, int[] left, List<NewCover> started)
    {
        if (size < 0)
            return (
                    Array.FindIndex(left, count => count < 0) is var smallest
                    && (smallest < 0 || sizes[smallest] > room)
                ) && Pack(left, started);
        for (int count = Math.Min(Math.Max(0, -left[size]), room / sizes[size]); count >= 0; count--)
        {
            (holds[size], left[size]) = (holds[size] + count, left[size] + count);
            if (Fill(holds, room - count * sizes[size], size - 1, left, started))
                return true;
            (holds[size], left[size]) = (holds[size] - count, left[size] - count);
        }
        return false;
    }
}
