using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>
/// Detaches the points of a branch, or some that lie together, and places them anew. So branches take other streets,
/// and points change their cabinets.
/// </summary>
internal sealed class RerouteMove(
    PonState state,
    PointPlacer placer,
    BranchSearch search,
    NearbyPoints nearby,
    SeededRandom random
)
{
    private const int None = PonState.None;
    private const int MostPoints = 8;
    private const int MostStepsUp = 16;
    private const int MostBranchNodes = 80;

    private readonly List<int> points = [];
    private readonly List<int> branch = [];

    /// <summary>Gives whether the layout is whole again.</summary>
    public bool TryAround(int centre)
    {
        nearby.List(centre, random.Between(2, MostPoints), points);
        points.ForEach(state.Detach);
        return PlaceAll(points, vacatedShare: 1);
    }

    /// <summary>
    /// The branch starts somewhere above a point, and may have to hang on the trees by another street.
    /// </summary>
    public bool TryBranchAbove(int point)
    {
        var forest = state.Distribution;
        int top = state.Point(point).Feed;
        for (int steps = random.Below(MostStepsUp); steps > 0 && forest[top].Parent != None; steps--)
            top = forest[top].Parent;
        if (!forest.ListSubtree(top, branch, MostBranchNodes))
            return false;

        points.Clear();
        foreach (int feed in branch)
            state.ListPointsOn(feed, points);
        search.ClosedEdge = random.OneIn(2) ? forest[top].Edge : None;
        points.ForEach(state.Detach);
        return PlaceAll(points, vacatedShare: random.Fraction());
    }

    /// <summary>Places detached points in random order, and then each again at the true prices.</summary>
    /// <param name="detached">The points.</param>
    /// <param name="vacatedShare">
    /// The lower it is, the more the first pass keeps to the trenches that were there.
    /// </param>
    public bool PlaceAll(List<int> detached, double vacatedShare)
    {
        random.Shuffle(detached);
        search.VacatedShare = vacatedShare;
        bool areAllPlaced = detached.TrueForAll(placer.Place);
        search.VacatedShare = 1;
        search.ClosedEdge = None;
        return areAllPlaced && detached.TrueForAll(placer.Replace);
    }
}
