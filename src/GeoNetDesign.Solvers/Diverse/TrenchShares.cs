using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// A Lagrangean bound. However each trench's cost is shared out among the needs, their cheapest ways at their own shares add up to a
/// bound. Each round moves the shares towards those who use the trench.
/// </summary>
internal sealed class TrenchShares
{
    private const int Batches = 8;

    // A step is this part of a trench's cost, and less where many use it, as their shares are small.
    private const double FirstStep = 0.15;
    private const double LastStep = 0.004;
    private const double CrowdDamping = 0.7;

    private readonly Mesh mesh;
    private readonly PairSearch[] searches;

    // For each edge, the needs that have a share, in order, and their shares.
    private readonly (List<int> Needs, List<double> Amounts)[] holders;

    public TrenchShares(Mesh mesh)
    {
        (this.mesh, searches) = (mesh, [.. Enumerable.Range(0, Math.Min(Batches, mesh.Needs.Length / 16 + 1)).Select(_ => new PairSearch(mesh))]);
        holders = [.. Enumerable.Range(0, mesh.Graph.Edges.Length).Select(_ => (new List<int>(), new List<double>()))];
    }

    public long Bound { get; private set; }

    /// <summary>How often each edge was used of late, from 0 to 1.</summary>
    public double[] Use { get; private set; } = [];

    /// <summary>Goes on for so many rounds or steps, whichever ends first, or until the bound reaches a known cost.</summary>
    public void Raise(long known, int rounds, long steps, Effort effort)
    {
        Use = new double[holders.Length];
        for (int round = 0; Bound < known && !effort.IsSpent(); round++)
        {
            double done = Math.Max(effort.Done((double)searches.Sum(search => search.Steps) / steps), (double)round / rounds);
            if (done >= 1 || Price(effort) is not { } ways)
                return;
            effort.Report("Routing", done / 2);
            var users = Array.ConvertAll(holders, _ => new List<int>());
            foreach (var (need, own) in ways.Index())
                Array.ForEach(own.Edges, edge => users[edge].Add(need));
            for (int edge = 0; edge < users.Length; edge++)
            {
                Use[edge] += ((users[edge].Count > 0 ? 1 : 0) - Use[edge]) * Math.Max(0.05, 1.0 / (1 + round / 4.0));
                if (users[edge].Count > 0 && mesh.Graph.Edges[edge].Cost > 0)
                    Charge(edge, users[edge], FirstStep * Math.Pow(LastStep / FirstStep, done) / Math.Pow(users[edge].Count, CrowdDamping));
            }
        }
    }

    private Ways[]? Price(Effort effort)
    {
        var held = Array.ConvertAll(mesh.Needs, _ => new List<(int Edge, long Share)>());
        for (int edge = 0; edge < holders.Length; edge++)
        {
            long[] shares = Shares.Whole(CollectionsMarshal.AsSpan(holders[edge].Amounts), mesh.Graph.Edges[edge].Cost);
            for (int i = 0; i < shares.Length; i++)
                held[holders[edge].Needs[i]].Add((edge, shares[i]));
        }
        var ways = new Ways[held.Length];
        long?[] sums = Trials.All(searches.Length, effort, batch =>
        {
            long[] prices = new long[holders.Length];
            long sum = 0;
            for (int need = batch; need < ways.Length; need += searches.Length)
            {
                if (effort.IsSpent())
                    return (long?)null;
                held[need].ForEach(own => prices[own.Edge] = own.Share);
                ways[need] = searches[batch].For(mesh.Needs[need], prices)!;
                sum += mesh.Needs[need].Fibres * ways[need].FibreCost + ways[need].Edges.Sum(edge => prices[edge]);
                held[need].ForEach(own => prices[own.Edge] = 0);
            }
            return sum;
        });
        if (sums.Contains(null))
            return null;
        Bound = Math.Max(Bound, sums.Sum() ?? 0);
        return ways;
    }

    private void Charge(int edge, List<int> users, double step)
    {
        long cost = mesh.Graph.Edges[edge].Cost;
        var (before, amounts) = holders[edge];
        (List<int> Needs, List<double> Amounts) after = (new(before.Count + users.Count), new(before.Count + users.Count));
        for (int i = 0, j = 0; i < before.Count || j < users.Count;)
        {
            int need = Math.Min(i < before.Count ? before[i] : int.MaxValue, j < users.Count ? users[j] : int.MaxValue);
            double amount = i < before.Count && before[i] == need ? amounts[i++] : 0;
            if (j < users.Count && users[j] == need)
                (amount, j) = (amount + step * cost, j + 1);
            if (amount > 0)
            {
                after.Needs.Add(need);
                after.Amounts.Add(amount);
            }
        }
        Shares.Fit(CollectionsMarshal.AsSpan(after.Amounts), cost);
        holders[edge] = after;
    }
}
