using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// A beam search over a dynamic programme without the maintenance rule, from the leaves to the source. Its state is
/// the bundle of cables in a duct, wherever they will turn out to start.
/// <para>
/// It keeps the bundles that are cheapest at the given prices, and the cost of the cheapest that it dropped. So it
/// gives a plan, a bound that is at least that of the prices, and a proof if it is wide enough.
/// </para>
/// </summary>
internal sealed class BundleSearch
{
    // Where two ducts meet, this many times the width is kept.
    private const int PairsForEachBundle = 4;

    private readonly DuctProblem problem;
    private readonly CableKinds kinds;
    private readonly int mostPairs;
    private readonly BeamBuilder builder;
    private readonly NodeExpansion expansion;

    /// <param name="problem">With one duct from the source.</param>
    /// <param name="kinds">Its kinds of cable.</param>
    /// <param name="prices">What a cable will still cost.</param>
    /// <param name="width">The most bundles kept for a duct.</param>
    /// <param name="costToBeat">That of the best plan so far.</param>
    public BundleSearch(DuctProblem problem, CableKinds kinds, LagrangeanPrices prices, int width, long costToBeat)
    {
        this.problem = problem;
        this.kinds = kinds;
        mostPairs = PairsForEachBundle * width;
        builder = new BeamBuilder(mostPairs, gap: Math.Max(0, costToBeat - prices.Bound));
        expansion = new NodeExpansion(problem, kinds, prices, builder, width);
    }

    public long Steps => builder.Steps;

    /// <summary>Null if the time ran out.</summary>
    public BoundedDuctPlan? Run(SearchBudget budget)
    {
        // What reaches each node from those of its children that are done.
        var arriving = new BundleBeam?[problem.Ducts.Length];
        for (int node = arriving.Length - 1; node > 0; node--)
        {
            if (budget.IsSpent())
                return null;
            if (problem.TubesInDuct[node] == 0)
                continue;
            var leaving = expansion.Expand(node, arriving[node] ?? BundleBeam.BelowLeaf());

            // The bundles that led to nothing can now be collected.
            arriving[node] = null;

            int parent = problem.Ducts[node].Parent;
            var siblings = arriving[parent];
            arriving[parent] = siblings is null ? leaving : Join(siblings, leaving);
        }
        var atSource = arriving[0]!;
        var plan = BundleTraceback.ReadPlan(problem, kinds, atSource.Bundles[0]);
        return new BoundedDuctPlan(plan, atSource.LowerBound);
    }

    private static int[] JoinedCables(Bundle joined) => [.. joined.Previous!.Cables, .. joined.JoinedWith!.Cables];

    /// <summary>Puts the bundles of two ducts together in pairs.</summary>
    private BundleBeam Join(BundleBeam first, BundleBeam second)
    {
        builder.Begin(Math.Min(first.CheapestDropped + second.LowerBound, second.CheapestDropped + first.LowerBound));
        for (int i = 0; i < first.Bundles.Length; i++)
        {
            // Both are in order of cost, so the pair of ranks (i, j) has (i + 1)(j + 1) - 1 others at least as cheap.
            int mostPartners = mostPairs / (i + 1);
            OfferPairs(first.Bundles[i], second.Bundles, mostPartners);
        }
        return builder.Finish(mostPairs, JoinedCables);
    }

    private void OfferPairs(Bundle bundle, Bundle[] partners, int mostPartners)
    {
        for (int j = 0; j < partners.Length; j++)
        {
            long cost = bundle.Cost + partners[j].Cost;
            if (cost > builder.Cutoff || j >= mostPartners)
            {
                builder.Drop(cost);
                return;
            }
            var joined = builder.Offer(bundle.Hash + partners[j].Hash, cost);
            if (joined is not null)
            {
                joined.Previous = bundle;
                joined.JoinedWith = partners[j];
            }
        }
    }
}
