using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// Moves, opens, closes and merges cabinets, and reroutes their feeder. Each move gives whether the layout is whole
/// again. These moves are rare, so they may allocate.
/// </summary>
internal sealed class CabinetMoves(
    PonState state,
    BranchSearch search,
    RerouteMove reroute,
    NearbyPoints nearby,
    SeededRandom random
)
{
    private const int None = PonState.None;
    private const int MostFeederNodes = 400;
    private const int MostFeederStepsUp = 60;
    private const int MostRelocationSteps = 5;
    private const int PointsToFindANeighbour = 12;

    // A whole area keeps to its trenches, since greedy steps would not find as good ones.
    private const double VacatedShare = 0.05;

    private readonly PonProblem problem = state.Problem;
    private readonly Cabinets cabinets = state.Cabinets;
    private readonly DuctForest forest = state.Distribution;

    /// <summary>Moves a point's cabinet some of the way towards it, with the same tree.</summary>
    public bool TryShift(int point)
    {
        int cabinet = state.CabinetOf(point);
        var old = cabinets[cabinet];
        var site = old.Site with { Node = ChooseNodeAbove(point) };
        if (site.GivenPrice is not null || site == old.Site || !problem.MayHoldCabinet(site.Node, site.Area))
            return false;

        var edges = forest.ListEdges(old.Source).ToHashSet();
        var points = Empty(cabinet);
        int moved = cabinets.Open(site);
        var planted = forest.Plant(cabinets[moved].Source, edges);
        foreach (int each in points)
            state.Attach(each, forest.Find(state.Point(each).Node, moved), state.Point(each).IsIndoors);
        planted.ForEach(forest.Release);

        bool IsWithinReach(int each) => forest[state.Point(each).Feed].Depth <= cabinets.ReachOf(moved);
        return Feed(moved) && points.TrueForAll(IsWithinReach);
    }

    /// <summary>Opens a cabinet on the way to a point, and shares out the points around it again.</summary>
    public bool TryOpen(int point)
    {
        int area = state.Point(point).Area;
        int node = ChooseNodeAbove(point);
        if (!problem.MayOpenCabinet(area) || !problem.MayHoldCabinet(node, area))
            return false;

        var points = ListPoints(state.CabinetOf(point));
        int opened = cabinets.Open(new CabinetSite(node, problem.NewCabinetCapacity, area, GivenPrice: null));
        if (!Feed(opened))
            return false;
        points.ForEach(state.Detach);
        return reroute.PlaceAll(points, VacatedShare) && cabinets[opened].Homes > 0;
    }

    /// <summary>Gives the points of a cabinet to its neighbours.</summary>
    public bool TryClose(int point) => reroute.PlaceAll(Empty(state.CabinetOf(point)), VacatedShare);

    /// <summary>Replaces a point's cabinet and the next one with a single cabinet between them.</summary>
    public bool TryMerge(int point)
    {
        int cabinet = state.CabinetOf(point);
        List<int> points = [];
        nearby.List(state.Point(point).Node, PointsToFindANeighbour, points);
        int other = points.Select(state.CabinetOf).FirstOrDefault(each => each != cabinet, None);
        bool fits =
            other != None
            && cabinets[other].Site.Area == cabinets[cabinet].Site.Area
            && problem.MayOpenCabinet(cabinets[cabinet].Site.Area)
            && cabinets[cabinet].Homes + cabinets[other].Homes <= problem.NewCabinetCapacity;
        return fits && TryReplace([cabinet, other], ChooseNewPlace(point));
    }

    /// <summary>Moves a point's cabinet up its feeder or to the point, and lets all its points follow.</summary>
    public bool TryRelocate(int point)
    {
        int cabinet = state.CabinetOf(point);

        return cabinets[cabinet].Site.GivenPrice is null && TryReplace([cabinet], ChooseNewPlace(point));
    }

    /// <summary>Feeds the cabinets anew that hang on a branch of the feeder above a point's own.</summary>
    public bool TryRefeed(int point)
    {
        var feeder = cabinets.Feeder;
        int top = ChooseFeedAbove(state.CabinetOf(point), MostFeederStepsUp);
        List<int> branch = [];
        if (!feeder.ListSubtree(top, branch, MostFeederNodes))
            return false;

        List<int> unfed = [];
        foreach (int feed in branch)
            cabinets.ListAt(feeder[feed].Node, unfed);
        unfed.ForEach(cabinets.Disconnect);
        random.Shuffle(unfed);
        return unfed.TrueForAll(Feed);
    }

    private bool TryReplace(int[] replaced, int node)
    {
        int area = cabinets[replaced[0]].Site.Area;
        if (!problem.MayHoldCabinet(node, area))
            return false;

        List<int> points = [.. replaced.SelectMany(Empty)];
        int opened = cabinets.Open(new CabinetSite(node, problem.NewCabinetCapacity, area, GivenPrice: null));
        return Feed(opened) && reroute.PlaceAll(points, VacatedShare) && cabinets[opened].Homes > 0;
    }

    private int ChooseFeedAbove(int cabinet, int mostSteps)
    {
        int feed = cabinets[cabinet].Feed;
        for (int steps = random.Below(mostSteps); steps > 0 && cabinets.Feeder[feed].Parent != None; steps--)
            feed = cabinets.Feeder[feed].Parent;
        return feed;
    }

    /// <summary>On the way to a point, a few steps up its feeder, or where one of its drops could start.</summary>
    private int ChooseNewPlace(int point)
    {
        if (random.OneIn(3))
            return ChooseNodeAbove(point);
        if (random.OneIn(2))
            return cabinets.Feeder[ChooseFeedAbove(state.CabinetOf(point), MostRelocationSteps)].Node;

        var options = problem.Clients[state.Point(point).FirstClient].FromStreet;
        return options.Length > 0 ? options[random.Below(options.Length)].Node : state.Point(point).Node;
    }

    private int ChooseNodeAbove(int point)
    {
        // The square favours short steps from the cabinet.
        int feed = state.Point(point).Feed;
        double share = random.Fraction();
        long depth = (long)(share * share * forest[feed].Depth);
        while (forest[feed].Parent != None && forest[forest[feed].Parent].Depth > depth)
            feed = forest[feed].Parent;
        return forest[feed].Node;
    }

    private List<int> ListPoints(int cabinet)
    {
        List<int> tree = [];
        List<int> points = [];
        forest.ListSubtree(cabinets[cabinet].Source, tree);
        foreach (int feed in tree)
            state.ListPointsOn(feed, points);
        return points;
    }

    /// <summary>Closes a cabinet, and gives its points, which are detached.</summary>
    private List<int> Empty(int cabinet)
    {
        var points = ListPoints(cabinet);
        points.ForEach(state.Detach);
        cabinets.Close(cabinet);
        return points;
    }

    private bool Feed(int cabinet)
    {
        search.Begin(long.MaxValue);
        search.AddPlace(cabinets[cabinet].Site.Node, cost: 0);
        int tubes = Math.Max(1, problem.Prices.CabinetTubes[cabinets[cabinet].Homes]);
        int feed = search.Lay(cabinets.Feeder, tubes, new FeederTerms(problem.OpticalReach - problem.CabinetReach));
        if (feed != None)
            cabinets.Connect(cabinet, feed);
        return feed != None;
    }

    private readonly struct FeederTerms(long reach) : IFeedTerms
    {
        public long ReachOf(int tree) => reach;
    }
}
