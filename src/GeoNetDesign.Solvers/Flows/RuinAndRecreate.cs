using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A heuristic that improves a tree under simulated annealing. Each move takes a neighbourhood of the tree apart, and
/// grafts its pieces on again.
/// </summary>
internal sealed class RuinAndRecreate(FlowTree tree, SeededRandom random)
{
    private const int FewestCuts = 2;
    private const int MostCuts = 40;

    // At first, a move that costs this many usual links more is accepted about one time in three.
    private const double FirstTemperatureInLinks = 2;
    private const double LastTemperatureShare = 0.02;

    // During a move, the fixed costs in its neighbourhood seem up to this share higher or lower.
    private const double PriceNoise = 0.4;
    private const double ForesightDecay = 0.5;

    // Copying a large tree at each small gain would take longer than the search. So copies lie a move further apart for
    // each so many nodes.
    private const int NodesCopiedPerMove = 100;
    private const int MovesBetweenReports = 256;

    private readonly FlowNetwork network = tree.Network;
    private readonly Link[] links = tree.Network.Links;
    private readonly Grafting grafting = new(tree);

    // These belong to the present move. A piece is known by its top node.
    private readonly List<int> neighbourhood = [];
    private readonly List<int> neighbourhoodLinks = [];
    private readonly List<int> pieces = [];
    private readonly int[] lastMetInMove = new int[tree.Network.NodeCount];
    private int move;

    /// <summary>The best tree met within so many steps or the time. It stops early at the lower bound.</summary>
    public FlowTree Run(long steps, long bound, SearchBudget budget)
    {
        grafting.Descend(budget);
        var best = Anneal(steps, bound, budget);
        new Grafting(best).Descend(budget);
        return best;
    }

    private FlowTree Anneal(long steps, long bound, SearchBudget budget)
    {
        double firstTemperature = FirstTemperatureInLinks * MeanFixedCostInTree();
        int movesBetweenCopies = network.NodeCount / NodesCopiedPerMove + 1;
        long bestCost = tree.Cost;
        int[] bestParents = [.. tree.Parents];
        double done = 0;
        while (done < 1 && Math.Min(bestCost, tree.Cost) > bound && !budget.IsSpent())
        {
            MakeMove(temperature: firstTemperature * Math.Pow(LastTemperatureShare, done));
            if (tree.Cost < bestCost && move % movesBetweenCopies == 0)
            {
                bestCost = tree.Cost;
                bestParents = [.. tree.Parents];
            }
            if (move % MovesBetweenReports == 0)
                budget.Report(RunActivity.Searching, done);
            done = budget.Done((double)(grafting.Steps + move) / steps);
        }
        return tree.Cost <= bestCost ? tree : new FlowTree(network, bestParents);
    }

    private double MeanFixedCostInTree() =>
        tree.UsedLinks.Select(link => (double)links[link].FixedCost).DefaultIfEmpty().Average();

    private void MakeMove(double temperature)
    {
        // The most that will be accepted is drawn first, so that a hopeless move can stop early.
        long costLimit = tree.Cost - (long)(temperature * Math.Log(1 - random.Fraction()));
        int centre = random.Below(network.NodeCount);
        int cuts = random.Between(FewestCuts, MostCuts);
        Ruin(centre, cuts);

        foreach (int link in neighbourhoodLinks)
        {
            double factor = 1 + PriceNoise * (2 * random.Fraction() - 1);
            grafting.Prices[link] = (long)(links[link].FixedCost * factor);
        }
        if (TryRecreate(costLimit))
            tree.Commit();
        else
            tree.Undo();
        foreach (int link in neighbourhoodLinks)
            grafting.Prices[link] = links[link].FixedCost;
    }

    /// <summary>Cuts off so many of the tree's nodes nearest to a centre, by links in either direction.</summary>
    private void Ruin(int centre, int cuts)
    {
        move++;
        neighbourhood.Clear();
        neighbourhoodLinks.Clear();
        pieces.Clear();
        Meet(centre);
        for (int i = 0; i < neighbourhood.Count && pieces.Count < cuts; i++)
        {
            int node = neighbourhood[i];
            foreach (int link in network.Into(node))
            {
                Meet(links[link].From);
                neighbourhoodLinks.Add(link);
            }
            foreach (int link in network.OutOf(node))
                Meet(links[link].To);
            if (tree.HasParent(node))
                pieces.Add(node);
        }
        foreach (int top in pieces)
            tree.Cut(top);
        pieces.RemoveAll(top => !tree.IsWaiting(top));
    }

    private void Meet(int node)
    {
        if (lastMetInMove[node] != move && node != network.Root)
            neighbourhood.Add(node);
        lastMetInMove[node] = move;
    }

    /// <summary>Returns true if every piece is joined again within the limit.</summary>
    private bool TryRecreate(long costLimit)
    {
        // The first pieces act for a share of the load that still waits, or none would open a link that only several
        // can pay for. That share is their foresight.
        long waitingLoad = pieces.Sum(tree.LoadOf);
        double foresight = random.Fraction() * random.Fraction();
        foreach (int top in DrawGraftingOrder())
        {
            // An earlier piece's path may have joined this one.
            if (!tree.IsWaiting(top))
                continue;
            waitingLoad -= tree.LoadOf(top);
            long extraLoad = (long)(foresight * Math.Max(0, waitingLoad));
            if (tree.Cost > costLimit || !grafting.TryGraft(top, costToBeat: long.MaxValue, extraLoad))
                return false;
            foresight *= ForesightDecay;
        }
        return tree.Cost <= costLimit && !pieces.Exists(tree.IsWaiting);
    }

    /// <summary>Half the time the order is random, and otherwise the heavier pieces tend to go first.</summary>
    private int[] DrawGraftingOrder()
    {
        if (random.Below(2) == 0)
            return Array.ConvertAll(random.Permutation(pieces.Count), i => pieces[i]);
        return [.. pieces.OrderByDescending(top => tree.LoadOf(top) * (1 + random.Fraction()))];
    }
}
