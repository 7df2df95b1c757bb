using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Metro.Resilience;

/// <summary>Finds the streets that the map offers no way round, and how many buildings depend on each.</summary>
internal sealed class OnlyWays
{
    // A stretch on which so many buildings depend is marked on the map.
    private const int ManyBuildings = 20;

    private readonly StreetPlan plan;
    private readonly IReadOnlyList<RoutedStreet> streets;
    private readonly SortedDictionary<int, int> dependants = [];

    public OnlyWays(StreetPlan plan, IReadOnlyList<RoutedStreet> streets)
    {
        this.plan = plan;
        this.streets = streets;
        foreach (var street in streets)
        {
            foreach (int unprotected in street.UnprotectedStreets)
                dependants[unprotected] = dependants.GetValueOrDefault(unprotected) + street.Served.Addresses.Length;
        }
    }

    /// <summary>For each street that is the only way, in order, the buildings that depend on some of it.</summary>
    public IReadOnlyDictionary<int, int> Dependants => dependants;

    public void Warn(Findings findings)
    {
        if (dependants.Count == 0)
            return;

        string length = Units.FormatLength(dependants.Keys.Sum(plan.MetresOf));
        int exposed = streets
            .Where(street => street.UnprotectedStreets.Any())
            .Sum(street => street.Served.Addresses.Length);
        string buildings = Spelling.Count(exposed, "building depends", "buildings depend");
        findings.Warn(
            $"The map offers no second way along {length} of trench, on which {buildings}. See the unprotected layer."
        );
        MarkWorstStretches(findings);
    }

    private void MarkWorstStretches(Findings findings)
    {
        // A stretch behind another one only repeats what that one says.
        var farEnds = dependants.Keys.Select(FarEndOf).ToHashSet();
        var foremost = dependants.Keys.Where(street => !farEnds.Contains(plan.NearEndOf(street)));

        var worst = foremost.Where(street => dependants[street] >= ManyBuildings);
        foreach (int street in worst.OrderByDescending(street => dependants[street]))
        {
            string message =
                $"One cut here loses {dependants[street]:N0} buildings, as the map offers no second way. "
                + "Check the roads for a missing link.";
            findings.AddProblem(Severity.Warning, message, plan.Roads.PlaceOf(plan.NearEndOf(street)));
        }
    }

    private int FarEndOf(int street) => plan.Map.Graph.Edges[street].Other(plan.NearEndOf(street));
}
