namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Exact bin packing, by backtracking, of the covers that end at a vault into those that start there. Not thread-safe.
/// </summary>
internal sealed class CoverPacking(int[] sizes)
{
    // Balances that are known to have no packing. A balance has an entry for each size: above zero it counts new covers
    // that are still empty, and below zero it counts ending covers that have no place yet.
    private readonly HashSet<string> impossible = [];

    /// <summary>
    /// The new covers, or null if the change cannot be made. Covers of a size that both arrives and leaves go on
    /// untouched, which is never worse than splicing one and starting another.
    /// </summary>
    /// <param name="change">For each size, the covers that leave less those that arrive.</param>
    public List<NewCover>? Pack(ReadOnlySpan<int> change)
    {
        int[] balance = [.. change];
        List<NewCover> started = [];
        if (!TryPackRest(balance, started))
            return null;
        for (int size = sizes.Length - 1; size >= 0; size--)
        {
            var empty = new NewCover(size, new int[sizes.Length]);
            started.AddRange(Enumerable.Repeat(empty, balance[size]));
        }
        return started;
    }

    /// <summary>Tries the largest cover without a place in each larger size. A failure changes nothing.</summary>
    private bool TryPackRest(int[] balance, List<NewCover> started)
    {
        int largest = Array.FindLastIndex(balance, count => count < 0);
        if (largest < 0)
            return true;
        if (!HasRoom(balance))
            return false;
        string key = string.Join(',', balance);
        if (impossible.Contains(key))
            return false;

        balance[largest]++;
        for (int target = largest + 1; target < sizes.Length; target++)
        {
            if (balance[target] <= 0)
                continue;
            var cover = new NewCover(target, new int[sizes.Length]);
            cover.Holds[largest] = 1;
            started.Add(cover);
            balance[target]--;
            if (TryFill(cover, sizes[target] - sizes[largest], largest, balance, started))
                return true;
            balance[target]++;
            started.RemoveAt(started.Count - 1);
        }
        balance[largest]--;
        impossible.Add(key);
        return false;
    }

    /// <summary>A cover only fits into larger ones, so there must be room enough from the largest size down.</summary>
    private bool HasRoom(int[] balance)
    {
        long room = 0;
        for (int size = sizes.Length - 1; size >= 0; size--)
        {
            room += (long)balance[size] * sizes[size];
            if (room < 0)
                return false;
        }
        return true;
    }

    /// <summary>Tries each way to fill a cover with this size and smaller ones, so that nothing more fits.</summary>
    private bool TryFill(NewCover cover, int room, int size, int[] balance, List<NewCover> started)
    {
        if (size < 0)
            return !AnyFits(balance, room) && TryPackRest(balance, started);

        int unplaced = Math.Max(0, -balance[size]);
        for (int count = Math.Min(unplaced, room / sizes[size]); count >= 0; count--)
        {
            cover.Holds[size] += count;
            balance[size] += count;
            if (TryFill(cover, room - count * sizes[size], size - 1, balance, started))
                return true;
            cover.Holds[size] -= count;
            balance[size] -= count;
        }
        return false;
    }

    private bool AnyFits(int[] balance, int room)
    {
        int smallest = Array.FindIndex(balance, count => count < 0);
        return smallest >= 0 && sizes[smallest] <= room;
    }
}
