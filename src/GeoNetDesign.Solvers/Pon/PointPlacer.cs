using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// The two steps from which moves build: giving a client a point, and giving a point a place and a cabinet.
/// </summary>
internal sealed class PointPlacer(PonState state, BranchSearch search)
{
    private const int None = PonState.None;

    private readonly PonProblem problem = state.Problem;

    // By node, the drops from there to the clients of the point that is being placed.
    private readonly DropTally[] tallies = new DropTally[state.Problem.Streets.NodeCount];

    // A node's tally has this mark if all clients that were counted so far reach it.
    private long mark;

    /// <summary>No step is taken that would raise the state's cost above this.</summary>
    public long CostLimit { get; set; }

    private long Allowance => CostLimit - state.Cost;

    /// <summary>Puts a client on a point with room, or on a new one, whichever is cheaper.</summary>
    /// <param name="client">It has no point.</param>
    /// <param name="openingShare">
    /// The part of a new point's price that counts, since later clients may share it.
    /// </param>
    /// <returns>Whether there was a way.</returns>
    public bool Serve(int client, double openingShare)
    {
        var own = problem.Clients[client];
        var joining = FindPointWithRoom(own);
        long laterClientsPay = (long)((1 - openingShare) * problem.Prices.Points[0]);
        long costToBeat = joining.Cost - problem.Prices.Points[own.Homes] + laterClientsPay;

        search.Begin(costToBeat);
        foreach (var option in own.FromStreet)
        {
            if (option.Cost >= costToBeat)
                break;
            search.AddPlace(option.Node, (long)(option.Cost + openingShare * problem.Prices.Chambers[option.Node]));
        }
        int feed = LayBranch(own.Homes, own.Area, own.Indoors);
        if (feed != None)
            Attach(state.Open(client), feed, own.Indoors);
        else if (joining.Point != None)
            state.Join(client, joining.Point);
        return state.PointOf(client) != None;
    }

    /// <summary>Attaches a detached point where its drops, its branch and its tubes cost least together.</summary>
    /// <returns>Whether there was a way.</returns>
    public bool Place(int point)
    {
        var detached = state.Point(point);
        var first = problem.Clients[detached.FirstClient];
        TallyDrops(detached.FirstClient);

        search.Begin(Allowance);
        foreach (var option in first.FromStreet)
        {
            if (tallies[option.Node].Mark == mark)
                search.AddPlace(option.Node, tallies[option.Node].Cost + problem.Prices.Chambers[option.Node]);
        }
        var indoors = state.NextClient(detached.FirstClient) == None ? first.Indoors : null;
        int feed = LayBranch(detached.Homes, detached.Area, indoors);
        if (feed != None)
            Attach(point, feed, indoors);
        return feed != None;
    }

    /// <summary>Places an attached point again, now that its neighbours are known.</summary>
    public bool Replace(int point)
    {
        state.Detach(point);
        return Place(point);
    }

    private int LayBranch(int homes, int area, Connection? indoors)
    {
        if (indoors is { } inside)
            search.AddPlace(inside.Node, (long)inside.Cost);
        var terms = new CabinetTerms(state.Cabinets, homes, area);
        return search.Lay(state.Distribution, problem.Prices.PointTubes[homes], terms);
    }

    private void Attach(int point, int feed, Connection? indoors) =>
        state.Attach(point, feed, isIndoors: indoors?.Node == state.Distribution[feed].Node);

    private Joining FindPointWithRoom(PonClient client)
    {
        var best = new Joining(None, Allowance);
        foreach (var option in client.FromStreet)
        {
            if (option.Cost >= best.Cost)
                break;
            for (int point = state.FirstPointAt(option.Node); point != None; point = state.Point(point).NextAtNode)
            {
                if (!HasRoom(point, client))
                    continue;
                ref readonly var open = ref state.Point(point);
                long growth = state.CostWith(open, open.Homes + client.Homes) - state.CostWith(open, open.Homes);
                if ((long)option.Cost + growth < best.Cost)
                    best = new Joining(point, (long)option.Cost + growth);
            }
        }
        return best;
    }

    private bool HasRoom(int number, PonClient client)
    {
        ref readonly var point = ref state.Point(number);
        return point.Homes + client.Homes <= problem.Ports
            && !point.IsIndoors
            && point.Area == client.Area
            && state.Cabinets[state.CabinetOf(number)].Room >= client.Homes;
    }

    private void TallyDrops(int firstClient)
    {
        mark++;
        foreach (var option in problem.Clients[firstClient].FromStreet)
            tallies[option.Node] = new DropTally(mark, (long)option.Cost);

        for (int client = state.NextClient(firstClient); client != None; client = state.NextClient(client))
        {
            foreach (var option in problem.Clients[client].FromStreet)
            {
                ref var tally = ref tallies[option.Node];
                if (tally.Mark == mark)
                    tally = new DropTally(mark + 1, tally.Cost + (long)option.Cost);
            }
            mark++;
        }
    }

    private readonly record struct Joining(int Point, long Cost);

    private readonly record struct DropTally(long Mark, long Cost);

    private readonly struct CabinetTerms(Cabinets cabinets, int homes, int area) : IFeedTerms
    {
        public long ReachOf(int tree) =>
            cabinets[tree].Room >= homes && cabinets[tree].Site.Area == area ? cabinets.ReachOf(tree) : -1;
    }
}
