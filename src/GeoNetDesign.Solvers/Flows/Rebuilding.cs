using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>Ruin and rebuild, under annealing: a neighbourhood of the tree is taken apart, and its pieces are grafted on again.</summary>
internal sealed class Rebuilding(FlowTree tree, SeededRandom random)
{
    private const int MostRuined = 40;

    // At first, a move that costs so many usual links more stands about one time in three.
    private const double Heat = 2;
    private const double Cooling = 0.02;
    private const double Noise = 0.4;

    private readonly FlowNetwork network = tree.Network;
    private readonly Link[] links = tree.Network.Links;
    private readonly Grafting grafting = new(tree);
    private readonly int[] met = new int[tree.Network.NodeCount];
    private readonly List<int> near = [],
        pieces = [],
        repriced = [];
    private int move;

    /// <summary>The best tree met within so many steps, or the time.</summary>
    public FlowTree Run(long steps, long bound, SearchBudget effort)
    {
        grafting.Descend(effort);
        (long Cost, int[] Parents) best = (tree.Cost, [.. tree.Parents]);
        double heat =
            Heat
            * tree.Parents.Where(link => link >= 0)
                .Select(link => (double)links[link].Fixed)
                .DefaultIfEmpty()
                .Average();
        for (
            double done = 0;
            done < 1 && Math.Min(best.Cost, tree.Cost) > bound && !effort.IsSpent();
            done = effort.Done((double)(grafting.Steps + move) / steps)
        )
        {
            long before = tree.Cost,
                limit = before - (long)(heat * Math.Pow(Cooling, done) * Math.Log(1 - random.Share()));
            if (TryMove(limit) && tree.Cost <= limit)
                tree.Keep();
            else
                tree.Undo();

            // Copying a large tree at each small gain would take longer than the search.
            if (tree.Cost < best.Cost && move % (network.NodeCount / 100 + 1) == 0)
                best = (tree.Cost, [.. tree.Parents]);
            if (move % 256 == 0)
                effort.Report("Searching", done);
        }
        var polished = new Grafting(tree.Cost <= best.Cost ? tree : new FlowTree(network, best.Parents));
        polished.Descend(effort);
        return polished.Tree;
    }

    private bool TryMove(long limit)
    {
        Ruin(random.Below(network.NodeCount), random.Between(2, MostRuined));
        foreach (int link in repriced)
            grafting.Prices[link] = (long)(links[link].Fixed * (1 + Noise * (2 * random.Share() - 1)));

        // The first pieces act for some of the others too, or none would open what only several can pay for.
        long waiting = pieces.Sum(tree.LoadOf);
        double foresight = random.Share() * random.Share();
        int[] order =
            random.Below(2) == 0
                ? Array.ConvertAll(random.Permutation(pieces.Count), i => pieces[i])
                : [.. pieces.OrderByDescending(top => tree.LoadOf(top) * (1 + random.Share()))];
        bool isWhole = true;
        foreach (int top in order.Where(tree.IsWaiting).TakeWhile(_ => isWhole))
        {
            waiting -= tree.LoadOf(top);
            isWhole =
                tree.Cost <= limit && grafting.Graft(top, long.MaxValue, (long)(foresight * Math.Max(0, waiting)));
            foresight *= 0.5;
        }
        repriced.ForEach(link => grafting.Prices[link] = links[link].Fixed);
        return isWhole && !pieces.Exists(tree.IsWaiting);
    }

    /// <summary>Cuts off the nodes of the tree that are nearest to a centre, by links in either direction.</summary>
    private void Ruin(int centre, int count)
    {
        near.Clear();
        pieces.Clear();
        repriced.Clear();
        move++;
        Meet(centre);
        for (int next = 0; next < near.Count && pieces.Count < count; next++)
        {
            int node = near[next];
            foreach (int link in network.Into(node))
            {
                Meet(links[link].From);
                repriced.Add(link);
            }
            foreach (int link in network.OutOf(node))
                Meet(links[link].To);
            if (tree.ParentOf(node) >= 0)
                pieces.Add(node);
        }
        pieces.ForEach(tree.Cut);
        pieces.RemoveAll(node => !tree.IsWaiting(node));
    }

    private void Meet(int node)
    {
        if (met[node] != move && node != network.Root)
            near.Add(node);
        met[node] = move;
    }
}
