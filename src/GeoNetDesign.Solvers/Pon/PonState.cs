using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// A layout during the search. A move takes parts of it apart and builds them again, and is then kept or undone. A
/// point that is detached keeps its clients, and neither it nor their drops cost anything meanwhile.
/// </summary>
internal sealed class PonState
{
    public const int None = DuctForest.None;

    private readonly UndoPool<PointState> points = new();
    private readonly UndoArray<int> firstPointAt;
    private readonly UndoArray<ClientState> clients;

    // These have lost homes in this move, and may have none left.
    private readonly List<int> drainedCabinets = [];
    private long cost;
    private long keptCost;

    public PonState(PonProblem problem)
    {
        Problem = problem;
        Trenches = new TrenchUse(problem.Streets);
        Distribution = new DuctForest(problem.Streets, Trenches, problem.Prices.Distribution, problem.Prices.Overlap);
        Cabinets = new Cabinets(problem, Trenches, Distribution);
        firstPointAt = new UndoArray<int>(problem.Streets.NodeCount, None);
        clients = new UndoArray<ClientState>(problem.Clients.Length, new ClientState(None, None, DropCost: 0));
    }

    public PonProblem Problem { get; }

    public TrenchUse Trenches { get; }

    public DuctForest Distribution { get; }

    public Cabinets Cabinets { get; }

    public long Cost => cost + Distribution.Cost + Cabinets.Cost;

    public ref readonly PointState Point(int point) => ref points[point];

    public int FirstPointAt(int node) => firstPointAt[node];

    public int PointOf(int client) => clients[client].Point;

    public int NextClient(int client) => clients[client].Next;

    public int CabinetOf(int point) => Distribution[points[point].Feed].Tree;

    /// <summary>What an attached point would cost with so many homes, with its tubes and without its drops.</summary>
    public long CostWith(in PointState point, int homes)
    {
        var prices = Problem.Prices;
        long chamber = point.IsIndoors ? 0 : prices.Chambers[point.Node];
        long tubes = Distribution.TubeCost(prices.PointTubes[homes], Distribution[point.Feed].Depth);
        return prices.Points[homes] + chamber + tubes;
    }

    /// <summary>Gives a new point, which is detached, with one client.</summary>
    public int Open(int client)
    {
        int point = points.Add(new PointState(Node: None, IsIndoors: false, Problem.Clients[client].Area));
        Join(client, point);
        return point;
    }

    public void Join(int client, int point)
    {
        clients.Edit(client) = new ClientState(point, points[point].FirstClient, DropCost: 0);
        points.Edit(point).FirstClient = client;
        AddHomes(point, Problem.Clients[client].Homes);
        if (points[point].Feed != None)
            LayDrop(client, points[point]);
    }

    /// <summary>A point closes when its last client leaves.</summary>
    public void Leave(int client)
    {
        int point = clients[client].Point;
        RemoveDrop(client);
        Unlist(client, point);
        AddHomes(point, -Problem.Clients[client].Homes);
        if (points[point].FirstClient != None)
            return;
        if (points[point].Feed != None)
            Detach(point);
        points.Remove(point);
    }

    /// <summary>Puts a point on a node of a cabinet's tree. That must be an option of all its clients.</summary>
    public void Attach(int point, int feed, bool isIndoors)
    {
        int node = Distribution[feed].Node;
        ref var attached = ref points.Edit(point);
        attached = attached with { Node = node, IsIndoors = isIndoors, Feed = feed, NextAtNode = firstPointAt[node] };
        firstPointAt.Edit(node) = point;
        Distribution.Hold(feed);
        Cabinets.AddHomes(CabinetOf(point), attached.Homes);

        cost += CostWith(attached, attached.Homes);
        for (int client = attached.FirstClient; client != None; client = NextClient(client))
            LayDrop(client, attached);
    }

    public void Detach(int point)
    {
        var detached = points[point];
        cost -= CostWith(detached, detached.Homes);
        for (int client = detached.FirstClient; client != None; client = NextClient(client))
            RemoveDrop(client);

        drainedCabinets.Add(CabinetOf(point));
        Cabinets.AddHomes(CabinetOf(point), -detached.Homes);
        Distribution.Release(detached.Feed);
        UnlistAtNode(point);
        points.Edit(point).Feed = None;
    }

    /// <summary>Adds the points that a tree node feeds to a list.</summary>
    public void ListPointsOn(int feed, List<int> found)
    {
        for (int point = firstPointAt[Distribution[feed].Node]; point != None; point = points[point].NextAtNode)
        {
            if (points[point].Feed == feed)
                found.Add(point);
        }
    }

    public void CloseEmptyCabinets()
    {
        foreach (int cabinet in drainedCabinets)
        {
            if (Cabinets[cabinet] is { Homes: 0, Source: not None })
                Cabinets.Close(cabinet);
        }
    }

    public void Keep()
    {
        points.Keep();
        firstPointAt.Keep();
        clients.Keep();
        Trenches.Keep();
        Distribution.Keep();
        Cabinets.Keep();
        drainedCabinets.Clear();
        keptCost = cost;
    }

    public void Undo()
    {
        points.Undo();
        firstPointAt.Undo();
        clients.Undo();
        Trenches.Undo();
        Distribution.Undo();
        Cabinets.Undo();
        drainedCabinets.Clear();
        cost = keptCost;
    }

    private void AddHomes(int point, int homes)
    {
        ref var changed = ref points.Edit(point);
        if (changed.Feed != None)
        {
            cost += CostWith(changed, changed.Homes + homes) - CostWith(changed, changed.Homes);
            Cabinets.AddHomes(CabinetOf(point), homes);
        }
        changed.Homes += homes;
    }

    private void LayDrop(int client, in PointState point)
    {
        long dropCost = Problem.Clients[client].DropCostFrom(point.Node, point.IsIndoors);
        clients.Edit(client).DropCost = dropCost;
        cost += dropCost;
    }

    private void RemoveDrop(int client)
    {
        cost -= clients[client].DropCost;
        clients.Edit(client).DropCost = 0;
    }

    private void Unlist(int client, int point)
    {
        int after = NextClient(client);
        clients.Edit(client).Point = None;
        int before = points[point].FirstClient;
        if (before == client)
        {
            points.Edit(point).FirstClient = after;
            return;
        }
        while (NextClient(before) != client)
            before = NextClient(before);
        clients.Edit(before).Next = after;
    }

    private void UnlistAtNode(int point)
    {
        var gone = points[point];
        int before = firstPointAt[gone.Node];
        if (before == point)
        {
            firstPointAt.Edit(gone.Node) = gone.NextAtNode;
            return;
        }
        while (points[before].NextAtNode != point)
            before = points[before].NextAtNode;
        points.Edit(before).NextAtNode = gone.NextAtNode;
    }

    private record struct ClientState(int Point, int Next, long DropCost);
}
