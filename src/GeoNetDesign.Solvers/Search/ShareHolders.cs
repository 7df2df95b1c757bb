namespace GeoNetDesign.Solvers.Search;

/// <summary>The users that have a share in one item's cost, in ascending order, with their shares.</summary>
internal sealed class ShareHolders
{
    private const int NoUser = int.MaxValue;

    private int[] users = [];
    private double[] amounts = [];

    // The amounts, rounded to integers.
    private long[] shares = [];

    public int Count { get; private set; }

    public int UserAt(int position) => users[position];

    public long ShareAt(int position) => shares[position];

    public void Add(int user, double amount)
    {
        if (Count == users.Length)
            Grow();
        users[Count] = user;
        amounts[Count] = amount;
        shares[Count] = (long)amount;
        Count++;
    }

    /// <summary>Raises some users' shares by a step, and then shifts all alike until they add up to the cost.</summary>
    /// <param name="charged">The users to raise, in ascending order.</param>
    /// <param name="step">By how much.</param>
    /// <param name="cost">The item's cost.</param>
    /// <param name="scratch">Working space, which is overwritten.</param>
    public void Charge(List<int> charged, double step, long cost, ShareHolders scratch)
    {
        MergeInto(scratch, charged, step);
        Shares.FitToTotal(scratch.amounts.AsSpan(0, scratch.Count), cost);
        Count = 0;
        for (int i = 0; i < scratch.Count; i++)
        {
            if (scratch.amounts[i] > 0)
                Add(scratch.users[i], scratch.amounts[i]);
        }
        Shares.RoundToIntegers(amounts.AsSpan(0, Count), cost, shares);
    }

    private void MergeInto(ShareHolders merged, List<int> charged, double step)
    {
        merged.Count = 0;
        int i = 0;
        int j = 0;
        while (i < Count || j < charged.Count)
        {
            int nextHolder = i < Count ? users[i] : NoUser;
            int nextCharged = j < charged.Count ? charged[j] : NoUser;
            int user = Math.Min(nextHolder, nextCharged);
            double amount = 0;
            if (nextHolder == user)
            {
                amount = amounts[i];
                i++;
            }
            if (nextCharged == user)
            {
                amount += step;
                j++;
            }
            merged.Add(user, amount);
        }
    }

    private void Grow()
    {
        int capacity = 2 * Count + 2;
        Array.Resize(ref users, capacity);
        Array.Resize(ref amounts, capacity);
        Array.Resize(ref shares, capacity);
    }
}
