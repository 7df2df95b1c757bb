namespace GeoNetDesign.Solvers.Search;

/// <summary>
/// A Lagrangean lower bound for fixed costs, by subgradient steps. However each item's cost is shared out among the
/// users, their cheapest paths at their own shares add up to a bound. Each round moves the shares towards those who
/// use the item. The bound is valid after any round.
/// </summary>
internal sealed class SubgradientBound
{
    private const int MostBatches = 8;
    private const int UsersPerBatch = 16;

    // The latest round's weight in the moving average of use is a half after so many rounds, and falls to a floor.
    private const double RoundsToHalveWeight = 4;
    private const double LeastWeight = 0.05;

    private readonly long[] costs;

    // Each batch of users has its own pricing, and its own prices, which are zero between users.
    private readonly IPathPricing[] pricings;
    private readonly long[][] batchPrices;

    // The same shares are kept twice.
    private readonly ShareHolders[] sharesByItem;
    private readonly List<ItemShare>[] sharesByUser;

    // The users whose latest path has the item, in ascending order.
    private readonly List<int>[] usersByItem;

    /// <param name="costs">The cost of each item.</param>
    /// <param name="first">Each user's shares to begin with, which must not exceed any item's cost.</param>
    /// <param name="newPricing">Makes the pricing for one batch of users.</param>
    public SubgradientBound(long[] costs, List<ItemShare>[] first, Func<IPathPricing> newPricing)
    {
        this.costs = costs;
        int batches = Math.Min(MostBatches, first.Length / UsersPerBatch + 1);
        pricings = [.. Enumerable.Range(0, batches).Select(_ => newPricing())];
        batchPrices = Array.ConvertAll(pricings, _ => new long[costs.Length]);
        usersByItem = Array.ConvertAll(costs, _ => new List<int>());
        Use = new double[costs.Length];

        sharesByUser = first;
        sharesByItem = Array.ConvertAll(costs, _ => new ShareHolders());
        for (int user = 0; user < first.Length; user++)
        {
            foreach (var (item, share) in first[user])
                sharesByItem[item].Add(user, share);
        }
    }

    public long Bound { get; private set; }

    /// <summary>How often each item was used in recent rounds, from 0 to 1.</summary>
    public double[] Use { get; }

    private int BatchCount => pricings.Length;

    /// <summary>
    /// Goes on for so many rounds or steps, whichever ends first, or until the bound reaches a known cost.
    /// </summary>
    public void Raise(long known, int rounds, long steps, StepSchedule pace, RunActivity activity, SearchBudget budget)
    {
        var scratch = Array.ConvertAll(pricings, _ => new ShareHolders());
        for (int round = 0; Bound < known && !budget.IsSpent(); round++)
        {
            double shareOfSteps = (double)pricings.Sum(pricing => pricing.Steps) / steps;
            double done = Math.Max(budget.Done(shareOfSteps), (double)round / rounds);
            if (done >= 1 || !TryPriceAllUsers(budget))
                return;
            budget.Report(activity, done);

            double step = pace.StepAt(done);
            Trials.Run(BatchCount, budget, batch => MoveShares(batch, step, pace.Damping, scratch[batch]));
            AverageUse(round);
            RegroupSharesByUser();
        }
    }

    /// <summary>Finds every user's cheapest path, and the bound that they give. False if the time ran out.</summary>
    private bool TryPriceAllUsers(SearchBudget budget)
    {
        int[][] paths = new int[sharesByUser.Length][];
        long?[] batchCosts = Trials.All(BatchCount, budget, batch => PriceBatch(batch, paths, budget));
        if (batchCosts.Contains(null))
            return false;
        Bound = Math.Max(Bound, batchCosts.Sum() ?? 0);

        foreach (var users in usersByItem)
            users.Clear();
        for (int user = 0; user < paths.Length; user++)
        {
            foreach (int item in paths[user])
                usersByItem[item].Add(user);
        }
        return true;
    }

    /// <summary>Fills in the paths of one batch's users. Returns their cost, or null if the time ran out.</summary>
    private long? PriceBatch(int batch, int[][] paths, SearchBudget budget)
    {
        long[] prices = batchPrices[batch];
        long total = 0;
        for (int user = batch; user < paths.Length; user += BatchCount)
        {
            if (budget.IsSpent())
                return null;
            foreach (var (item, share) in sharesByUser[user])
                prices[item] = share;
            var path = pricings[batch].Cheapest(user, prices);
            paths[user] = path.Items;
            total += path.Cost;
            foreach (var (item, _) in sharesByUser[user])
                prices[item] = 0;
        }
        return total;
    }

    /// <summary>Takes the subgradient step for one batch's range of the items.</summary>
    private void MoveShares(int batch, double step, double damping, ShareHolders scratch)
    {
        int firstItem = batch * costs.Length / BatchCount;
        int endItem = (batch + 1) * costs.Length / BatchCount;
        for (int item = firstItem; item < endItem; item++)
        {
            var users = usersByItem[item];
            if (users.Count == 0 || costs[item] <= 0)
                continue;
            double increase = costs[item] * step / Math.Pow(users.Count, damping);
            sharesByItem[item].Charge(users, increase, costs[item], scratch);
        }
    }

    private void AverageUse(int round)
    {
        double weight = Math.Max(LeastWeight, 1.0 / (1 + round / RoundsToHalveWeight));
        for (int item = 0; item < Use.Length; item++)
        {
            int latest = usersByItem[item].Count > 0 ? 1 : 0;
            Use[item] += (latest - Use[item]) * weight;
        }
    }

    private void RegroupSharesByUser()
    {
        foreach (var shares in sharesByUser)
            shares.Clear();
        for (int item = 0; item < sharesByItem.Length; item++)
        {
            var holders = sharesByItem[item];
            for (int i = 0; i < holders.Count; i++)
                sharesByUser[holders.UserAt(i)].Add(new ItemShare(item, holders.ShareAt(i)));
        }
    }
}
