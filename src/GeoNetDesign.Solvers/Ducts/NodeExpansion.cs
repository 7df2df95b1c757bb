using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// The step of the <see cref="BundleSearch"/> that takes the bundles at a node into the duct to its parent. Each may
/// pass as it is, or have any set of its cables replaced by one that is spliced at the node.
/// </summary>
internal sealed class NodeExpansion
{
    // A large bundle has very many subsets, so the work at a node is limited.
    private const int FewestSteps = 20_000;
    private const int StepsForEachBundle = 400;

    private readonly DuctProblem problem;
    private readonly CableKinds kinds;
    private readonly LagrangeanPrices prices;
    private readonly BeamBuilder builder;
    private readonly int width;

    // A random key for each kind of cable. A bundle's hash is their sum.
    private readonly UInt128[] keys;

    // The node in hand, and what each kind of cable costs from there on.
    private readonly long[] onward;
    private int node;
    private int demand;
    private long lastStep;

    // The hash and cost of the cable that serves the node alone, or zero without a demand.
    private UInt128 ownHash;
    private long ownCost;

    // The cables of the bundle in hand that are chosen to start at the splice.
    private readonly List<int> starting = [];

    public NodeExpansion(DuctProblem problem, CableKinds kinds, LagrangeanPrices prices, BeamBuilder builder, int width)
    {
        this.problem = problem;
        this.kinds = kinds;
        this.prices = prices;
        this.builder = builder;
        this.width = width;
        onward = new long[kinds.Count];
        var random = new SeededRandom(1);
        keys = Array.ConvertAll(kinds.Tubes, _ => new UInt128(random.Bits(), random.Bits()));
    }

    private bool IsOutOfSteps => builder.Steps > lastStep;

    public BundleBeam Expand(int node, BundleBeam arriving)
    {
        MoveTo(node);
        long leastAdded = prices.NodeCosts[node];
        builder.Begin(arriving.CheapestDropped + leastAdded);
        foreach (var bundle in arriving.Bundles)
        {
            long leastCost = bundle.Cost + leastAdded;
            if (leastCost > builder.Cutoff)
            {
                builder.Drop(leastCost);
                break;
            }
            OfferSuccessors(bundle);
            if (IsOutOfSteps)
            {
                builder.Drop(leastCost);
                break;
            }
        }
        return builder.Finish(width, CablesLeaving);
    }

    private void MoveTo(int next)
    {
        node = next;
        demand = problem.Ducts[node].Demand;
        lastStep = builder.Steps + FewestSteps + (long)StepsForEachBundle * width;
        for (int kind = 0; kind < kinds.Count; kind++)
            onward[kind] = prices.Onward(node, kind);
        int ownKind = kinds.FirstFor(demand);
        ownHash = demand > 0 ? keys[ownKind] : 0;
        ownCost = demand > 0 ? onward[ownKind] : 0;
    }

    private void OfferSuccessors(Bundle bundle)
    {
        long costPassing = bundle.Cost;
        foreach (int kind in bundle.Cables)
            costPassing += onward[kind] - prices.At(node, kind);
        Offer(bundle, CableKinds.None, bundle.Hash + ownHash, costPassing + ownCost);
        OfferSubsets(bundle, first: 0, tubesChosen: 0, bundle.Hash, costPassing);
    }

    /// <summary>
    /// Adds each cable from the first on to the chosen ones in turn, as far as one spliced cable can hold them. The
    /// hash and cost are those of the cables that are not chosen.
    /// </summary>
    private void OfferSubsets(Bundle bundle, int first, int tubesChosen, UInt128 hash, long cost)
    {
        int[] cables = bundle.Cables;
        for (int i = first; i < cables.Length && !IsOutOfSteps; i++)
        {
            // The cables are in order of their tubes, so equal ones stand together and later ones fit no better.
            int kind = cables[i];
            int tubes = tubesChosen + kinds.Tubes[kind];
            if (tubes > kinds.MostTubes)
                break;
            if (i > first && kind == cables[i - 1])
                continue;

            var restHash = hash - keys[kind];
            long restCost = cost - onward[kind];
            starting.Add(kind);
            OfferSplices(bundle, tubes, restHash, restCost);
            OfferSubsets(bundle, i + 1, tubes, restHash, restCost);
            starting.RemoveAt(starting.Count - 1);
        }
    }

    /// <summary>The node's demand has a cable of its own, or comes in the one that is spliced.</summary>
    private void OfferSplices(Bundle bundle, int tubesSpliced, UInt128 hash, long cost)
    {
        OfferKinds(bundle, tubesSpliced, tubesInCable: tubesSpliced, hash + ownHash, cost + ownCost);
        if (demand > 0 && tubesSpliced + demand <= kinds.MostTubes)
            OfferKinds(bundle, tubesSpliced, tubesInCable: tubesSpliced + demand, hash, cost);
    }

    private void OfferKinds(Bundle bundle, int tubesSpliced, int tubesInCable, UInt128 hash, long cost)
    {
        for (int kind = kinds.FirstFor(tubesInCable); kind < kinds.FirstFor(tubesInCable + 1); kind++)
        {
            long splicedCable = onward[kind] + prices.SpliceCost(tubesSpliced, kind);
            Offer(bundle, kind, hash + keys[kind], cost + splicedCable);
        }
    }

    private void Offer(Bundle previous, int splicedKind, UInt128 hash, long cost)
    {
        var bundle = builder.Offer(hash, cost);
        if (bundle is null)
            return;
        bundle.Node = node;
        bundle.Previous = previous;
        bundle.SplicedKind = splicedKind;
        bundle.StartingKinds = [.. starting];
    }

    private int[] CablesLeaving(Bundle bundle)
    {
        List<int> cables = [.. bundle.Previous!.Cables];
        foreach (int kind in bundle.StartingKinds)
            cables.Remove(kind);
        if (bundle.HasSplice)
            cables.Add(bundle.SplicedKind);
        if (demand > 0 && !bundle.IsServedBySplice(kinds))
            cables.Add(kinds.FirstFor(demand));
        return [.. cables];
    }
}
