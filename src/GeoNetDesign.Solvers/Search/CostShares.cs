namespace GeoNetDesign.Solvers.Search;

/// <summary>Finds one user's cheapest way when it pays these prices for the items. Not thread-safe.</summary>
internal interface IWayPricing
{
    /// <summary>The work done so far.</summary>
    long Steps { get; }

    /// <summary>What the way costs, those prices included, and the items on it.</summary>
    (long Cost, int[] Items) Cheapest(int user, long[] prices);
}

/// <summary>The first and last step, as parts of an item's cost. Where many use an item their shares are small, so a step is divided by this power of their number.</summary>
internal readonly record struct Pace(double First, double Last, double Damping);

/// <summary>
/// A Lagrangean bound for fixed costs. However each item's cost is shared out among the users, their cheapest ways at their own shares
/// add up to a bound. Each round moves the shares towards those who use the item.
/// </summary>
internal sealed class CostShares
{
    private const int Batches = 8;

    private readonly long[] costs;
    private readonly IWayPricing[] pricings;
    private readonly long[][] prices;

    // For each item, the users that have a share, in order, and their shares; and the same by user.
    private readonly Holders[] holders;
    private readonly List<(int Item, long Share)>[] held;
    private readonly List<int>[] users;

    /// <param name="costs">Of the items.</param>
    /// <param name="first">Each user's shares to begin with, which must not exceed any item's cost.</param>
    /// <param name="newPricing">Each batch of users gets its own.</param>
    public CostShares(long[] costs, List<(int Item, long Share)>[] first, Func<IWayPricing> newPricing)
    {
        (this.costs, held, pricings) = (
            costs,
            first,
            [.. Enumerable.Range(0, Math.Min(Batches, first.Length / 16 + 1)).Select(_ => newPricing())]
        );
        (holders, users, Use) = (
            Array.ConvertAll(costs, _ => new Holders()),
            Array.ConvertAll(costs, _ => new List<int>()),
            new double[costs.Length]
        );
        prices = Array.ConvertAll(pricings, _ => new long[costs.Length]);
        foreach (var (user, own) in held.Index())
            own.ForEach(each => holders[each.Item].Add(user, each.Share));
    }

    public long Bound { get; private set; }

    /// <summary>How often each item was used of late, from 0 to 1.</summary>
    public double[] Use { get; }

    /// <summary>Goes on for so many rounds or steps, whichever ends first, or until the bound reaches a known cost.</summary>
    public void Raise(long known, int rounds, long steps, Pace pace, string activity, SearchBudget effort)
    {
        var merged = Array.ConvertAll(pricings, _ => new Holders());
        for (int round = 0; Bound < known && !effort.IsSpent(); round++)
        {
            double done = Math.Max(
                effort.Done((double)pricings.Sum(pricing => pricing.Steps) / steps),
                (double)round / rounds
            );
            if (done >= 1 || !Price(effort))
                return;
            effort.Report(activity, done);
            double step = pace.First * Math.Pow(pace.Last / pace.First, done),
                recency = Math.Max(0.05, 1.0 / (1 + round / 4.0));
            Trials.All(merged.Length, effort, batch =>
            {
                for (
                    int item = batch * costs.Length / merged.Length;
                    item < (batch + 1) * costs.Length / merged.Length;
                    item++
                )
                {
                    Use[item] += ((users[item].Count > 0 ? 1 : 0) - Use[item]) * recency;
                    if (users[item].Count > 0 && costs[item] > 0)
                        holders[item]
                            .Charge(
                                users[item],
                                costs[item] * step / Math.Pow(users[item].Count, pace.Damping),
                                costs[item],
                                merged[batch]
                            );
                }
                return batch;
            });
            Array.ForEach(held, own => own.Clear());
            for (int item = 0; item < holders.Length; item++)
                holders[item].HandOut(item, held);
        }
    }

    private bool Price(SearchBudget effort)
    {
        int[][] ways = new int[held.Length][];
        long?[] sums = Trials.All(pricings.Length, effort, batch =>
        {
            long sum = 0;
            for (int user = batch; user < ways.Length; user += pricings.Length)
            {
                if (effort.IsSpent())
                    return (long?)null;
                foreach (var (item, share) in held[user])
                    prices[batch][item] = share;
                (long cost, ways[user]) = pricings[batch].Cheapest(user, prices[batch]);
                sum += cost;
                foreach (var (item, _) in held[user])
                    prices[batch][item] = 0;
            }
            return sum;
        });
        if (sums.Contains(null))
            return false;
        Bound = Math.Max(Bound, sums.Sum() ?? 0);
        Array.ForEach(users, each => each.Clear());
        for (int user = 0; user < ways.Length; user++)
        {
            foreach (int item in ways[user])
                users[item].Add(user);
        }
        return true;
    }

    /// <summary>Who has a share in one item, in the order of their numbers.</summary>
    private sealed class Holders
    {
        private int[] users = [];
        private double[] amounts = [];
        private long[] shares = [];
        private int count;

        public void Add(int user, double amount)
        {
            if (count == users.Length)
            {
                Array.Resize(ref users, 2 * count + 2);
                Array.Resize(ref amounts, users.Length);
                Array.Resize(ref shares, users.Length);
            }
            (users[count], amounts[count], shares[count]) = (user, amount, (long)amount);
            count++;
        }

        /// <summary>Raises the shares of some users by a step, and lowers all alike until they make up the cost.</summary>
        public void Charge(List<int> charged, double step, long cost, Holders scratch)
        {
            scratch.count = 0;
            for (int i = 0, j = 0; i < count || j < charged.Count; )
            {
                int user = Math.Min(i < count ? users[i] : int.MaxValue, j < charged.Count ? charged[j] : int.MaxValue);
                double amount = i < count && users[i] == user ? amounts[i++] : 0;
                if (j < charged.Count && charged[j] == user)
                    (amount, j) = (amount + step, j + 1);
                scratch.Add(user, amount);
            }
            Shares.Fit(scratch.amounts.AsSpan(0, scratch.count), cost);
            count = 0;
            for (int i = 0; i < scratch.count; i++)
            {
                if (scratch.amounts[i] > 0)
                    Add(scratch.users[i], scratch.amounts[i]);
            }
            Shares.MakeWhole(amounts.AsSpan(0, count), cost, shares);
        }

        public void HandOut(int item, List<(int Item, long Share)>[] held)
        {
            for (int i = 0; i < count; i++)
                held[users[i]].Add((item, shares[i]));
        }
    }
}
