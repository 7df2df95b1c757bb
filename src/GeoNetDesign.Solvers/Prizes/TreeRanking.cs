using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// Ranks the items of a forest, each of which can be taken only with its parent, by the price per unit of weight at
/// which it becomes worth taking. At any price, the items that ask no more are a most profitable choice.
/// </summary>
/// <remarks>
/// This is the ratio merging of Horn and Sidney, in O(n log n). The group of items with the least cost per weight is
/// taken if its parent has been. Otherwise it would follow its parent at once, so it joins its parent's group. A group
/// shares one price, and so price times weight adds up to the cost of all the items whose price is finite.
/// </remarks>
internal sealed class TreeRanking
{
    private const int None = -1;

    private readonly int[] parents;

    // A group is known by its top item, which is its lowest, since parents precede their children.
    private readonly DisjointSets groups;
    private readonly double[] groupCosts;
    private readonly double[] groupWeights;
    private readonly int[] lastInGroup;
    private readonly int[] nextInGroup;
    private readonly bool[] isTaken;
    private int takenCount;

    /// <param name="parents">By item, its parent, which precedes it; -1 at a top.</param>
    /// <param name="costs">By item, finite and not negative.</param>
    /// <param name="weights">By item, finite and not negative.</param>
    public TreeRanking(int[] parents, double[] costs, double[] weights)
    {
        Validate(parents, costs, weights);
        int count = parents.Length;
        this.parents = parents;
        groups = new DisjointSets(count);
        groupCosts = [.. costs];
        groupWeights = [.. weights];
        lastInGroup = [.. Enumerable.Range(0, count)];
        nextInGroup = [.. Enumerable.Repeat(None, count)];
        isTaken = new bool[count];
        Prices = new double[count];
        Order = new int[count];
        Rank();
    }

    /// <summary>
    /// By item, the least price per unit of weight at which it belongs to the most profitable choice. It is infinite
    /// for an item with no weight at or below it.
    /// </summary>
    public double[] Prices { get; }

    /// <summary>All items by rising price, each after its parent.</summary>
    public int[] Order { get; }

    private static void Validate(int[] parents, double[] costs, double[] weights)
    {
        if (costs.Length != parents.Length || weights.Length != parents.Length)
            throw new ArgumentException("Each item needs a parent, a cost and a weight.");
        for (int item = 0; item < parents.Length; item++)
        {
            if (parents[item] < None || parents[item] >= item)
                throw new ArgumentException($"The parent of item {item} does not precede it.", nameof(parents));
            if (!IsAmount(costs[item]) || !IsAmount(weights[item]))
                throw new ArgumentException($"The cost or weight of item {item} is negative or not finite.");
        }

        static bool IsAmount(double value) => double.IsFinite(value) && value >= 0;
    }

    private void Rank()
    {
        // An item without weight makes no offer until a group has joined it.
        var items = Enumerable.Range(0, parents.Length);
        var offers = items.Where(item => groupWeights[item] > 0).Select(item => (item, OfferOf(item)));
        var queue = new PriorityQueue<int, Offer>(offers);

        while (queue.TryDequeue(out int top, out var offer))
        {
            bool isOutdated = isTaken[top] || groups.Find(top) != top || offer != OfferOf(top);
            if (isOutdated)
                continue;

            int parent = parents[top];
            if (parent == None || isTaken[parent])
            {
                Take(top, offer.Price);
                continue;
            }
            int above = groups.Find(parent);
            Append(above, top);
            queue.Enqueue(above, OfferOf(above));
        }
        foreach (int weightless in items.Where(item => !isTaken[item]))
            Take(weightless, double.PositiveInfinity);
    }

    private Offer OfferOf(int top) => new(groupCosts[top] / groupWeights[top], top);

    private void Append(int above, int top)
    {
        groups.Join(above, top);
        groupCosts[above] += groupCosts[top];
        groupWeights[above] += groupWeights[top];
        nextInGroup[lastInGroup[above]] = top;
        lastInGroup[above] = lastInGroup[top];
    }

    private void Take(int top, double price)
    {
        // Rounding in a group's sums must not let the prices fall.
        double previous = takenCount == 0 ? 0 : Prices[Order[takenCount - 1]];
        for (int item = top; item != None; item = nextInGroup[item])
        {
            isTaken[item] = true;
            Prices[item] = Math.Max(price, previous);
            Order[takenCount] = item;
            takenCount++;
        }
    }

    /// <summary>
    /// A group's cost per weight. Of equal offers the earlier item comes first, so the order is fixed.
    /// </summary>
    private readonly record struct Offer(double Price, int Top) : IComparable<Offer>
    {
        public int CompareTo(Offer other) =>
            Price == other.Price ? Top.CompareTo(other.Top) : Price.CompareTo(other.Price);
    }
}
