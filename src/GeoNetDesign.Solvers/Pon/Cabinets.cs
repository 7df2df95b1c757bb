using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>The cabinets and their feeder during the search, with what they cost.</summary>
internal sealed class Cabinets
{
    public const int FeederTree = 0;
    private const int None = DuctForest.None;

    private readonly PonProblem problem;
    private readonly DuctForest distribution;
    private readonly UndoPool<CabinetState> cabinets = new();
    private readonly int[] exchanges;
    private long cost;
    private long keptCost;

    public Cabinets(PonProblem problem, TrenchUse trenches, DuctForest distribution)
    {
        this.problem = problem;
        this.distribution = distribution;
        Feeder = new DuctForest(problem.Streets, trenches, problem.Prices.Feeder, overlapRate: 0);
        exchanges = Array.ConvertAll(problem.Exchanges, node => Feeder.AddSource(node, FeederTree));
    }

    public DuctForest Feeder { get; }

    /// <summary>The feeder's sources.</summary>
    public IReadOnlyList<int> Exchanges => exchanges;

    public long Cost => cost + Feeder.Cost;

    public ref readonly CabinetState this[int cabinet] => ref cabinets[cabinet];

    /// <summary>It has no homes and no feeder yet.</summary>
    public int Open(CabinetSite site)
    {
        int cabinet = cabinets.Add(new CabinetState(site, Source: None, Feed: None, Homes: 0));
        cabinets.Edit(cabinet).Source = distribution.AddSource(site.Node, cabinet);
        cost += CostOf(cabinet);
        return cabinet;
    }

    /// <summary>It must have no points.</summary>
    public void Close(int cabinet)
    {
        if (cabinets[cabinet].Feed != None)
            Disconnect(cabinet);
        cost -= CostOf(cabinet);
        distribution.Release(cabinets[cabinet].Source);
        cabinets.Edit(cabinet).Source = None;
        cabinets.Remove(cabinet);
    }

    public void Connect(int cabinet, int feed)
    {
        Feeder.Hold(feed);
        Change(cabinet, cabinets[cabinet] with { Feed = feed });
    }

    public void Disconnect(int cabinet)
    {
        int feed = cabinets[cabinet].Feed;
        Change(cabinet, cabinets[cabinet] with { Feed = None });
        Feeder.Release(feed);
    }

    public void AddHomes(int cabinet, int homes) =>
        Change(cabinet, cabinets[cabinet] with { Homes = cabinets[cabinet].Homes + homes });

    /// <summary>How far along its ducts a cabinet may take a point.</summary>
    public long ReachOf(int cabinet) =>
        Math.Min(problem.CabinetReach, problem.OpticalReach - FeederLength(cabinets[cabinet]));

    /// <summary>Adds the cabinets that stand at a node to a list.</summary>
    public void ListAt(int node, List<int> found)
    {
        for (int each = distribution.FirstAt(node); each != None; each = distribution[each].NextAtNode)
        {
            if (distribution[each].Parent == None)
                found.Add(distribution[each].Tree);
        }
    }

    public void Keep()
    {
        cabinets.Keep();
        Feeder.Keep();
        keptCost = cost;
    }

    public void Undo()
    {
        cabinets.Undo();
        Feeder.Undo();
        cost = keptCost;
    }

    private long FeederLength(in CabinetState cabinet) => cabinet.Feed == None ? 0 : Feeder[cabinet.Feed].Depth;

    private void Change(int cabinet, CabinetState changed)
    {
        cost -= CostOf(cabinet);
        cabinets.Edit(cabinet) = changed;
        cost += CostOf(cabinet);
    }

    private long CostOf(int number)
    {
        ref readonly var cabinet = ref cabinets[number];
        var prices = problem.Prices;
        long housing = cabinet.Site.GivenPrice ?? prices.Housings[cabinet.Homes];
        long feeder = Feeder.TubeCost(prices.CabinetTubes[cabinet.Homes], FeederLength(cabinet));
        return housing + prices.Equipment[cabinet.Homes] + feeder;
    }
}
