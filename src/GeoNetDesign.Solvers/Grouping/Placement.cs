using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Grouping;

/// <summary>
/// Places facilities for clients: capacitated facility location with a reach, by a location-allocation heuristic. It
/// gathers groups from the outskirts inwards. Then, in turn, it closes the facilities that can be spared, moves clients
/// to nearer ones, and moves each facility to the middle of its group. It keeps every rule, and gives no bound.
/// </summary>
internal sealed class Placement
{
    private const int Rounds = 4;
    private const double FullestToClose = 0.7;
    private const int MostVisits = 10;

    private readonly GroupingProblem problem;
    private readonly FacilityType facility;
    private readonly SearchBudget budget;
    private readonly GroupCentring centring;
    private readonly int existingCount;
    private List<Group> groups;

    private Placement(GroupingProblem problem, FacilityType facility, List<Group> existing, SearchBudget budget)
    {
        this.problem = problem;
        this.facility = facility;
        this.budget = budget;
        existingCount = existing.Count;
        var search = problem.NewSearch();
        centring = new GroupCentring(problem, facility, search);
        groups = new GreedyGrouping(problem, facility, search, centring).Build(existing, budget);
    }

    /// <summary>
    /// Every client must fit a new facility by itself. The existing facilities come first in the result, even if
    /// empty. To begin with, they keep those of their members that fit.
    /// </summary>
    public static List<Group> Solve(
        GroupingProblem problem,
        FacilityType facility,
        IEnumerable<Group> existing,
        RunActivity activity,
        SearchBudget budget
    )
    {
        if (Array.Exists(problem.Clients, client => client.Size > facility.Capacity || client.Offset > problem.Reach))
            throw new ArgumentException("A client is too large or too far for any facility.", nameof(problem));
        budget.Report(activity, 0);
        var placement = new Placement(problem, facility, [.. existing], budget);
        for (int round = 1; round <= Rounds && placement.groups.Count > 0 && !budget.IsSpent(); round++)
        {
            budget.Report(activity, (double)round / (Rounds + 1));
            placement.ReassignClients();
            placement.RelocateFacilities();
        }
        return placement.groups;
    }

    private void ReassignClients()
    {
        long[] radii = [.. groups.Select(centring.RadiusOf)];
        long medianRadius = radii.Order().ElementAt(radii.Length / 2);
        long SearchRadius(int group) => Math.Min(problem.Reach, 2 * Math.Max(radii[group], medianRadius));

        var assignment = new Assignment(problem, groups, SearchRadius, MostVisits);
        assignment.CloseSome(SavingIfClosed, FullestToClose, budget);
        assignment.Improve(budget);
    }

    private double? SavingIfClosed(int group) => group < existingCount ? null : facility.OpeningCost;

    /// <summary>Drops the new facilities that are empty, and centres the other new ones.</summary>
    private void RelocateFacilities()
    {
        var relocated = groups[..existingCount];
        foreach (var group in groups.Skip(existingCount))
        {
            if (group.Members.Count > 0)
                relocated.Add(budget.IsSpent() ? group : centring.Centre(group));
        }
        groups = relocated;
    }
}
