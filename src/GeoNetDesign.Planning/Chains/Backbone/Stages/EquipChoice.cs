using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>
/// The trenches leave two things open that change the price: where connections regenerate, and which hub a site goes
/// to. This settles both by equipping each choice, and keeps the cheapest. It is a heuristic.
/// </summary>
internal sealed class EquipChoice
{
    // Bounds the hub search, in which each trial equips every connection once.
    private const int ConnectionsForHubTrials = 30_000;
    private const double ShareOfTime = 0.5;

    private readonly JointBackboneProblem problem;
    private readonly Traffic traffic;
    private readonly IReadOnlyList<int> siteNodes;
    private readonly LightPaths paths;
    private PathPreference bestPreference = PathPreference.FewestRegenerations;
    private int[] bestDestinations = [];

    public EquipChoice(BackboneInput input, JointBackboneProblem problem, Traffic traffic, RelayNetwork network)
    {
        this.problem = problem;
        this.traffic = traffic;
        siteNodes = input.Roads.SiteNodes;

        var shelters = network.Shelters.Concat(problem.StandingShelters);
        var wiredNodes = siteNodes.Where(node => node >= 0);
        paths = new LightPaths(problem.Graph, problem.Reach, network.Edges, shelters, wiredNodes);
    }

    /// <summary>Null if no choice could be equipped.</summary>
    public EquippedLayout? Best { get; private set; }

    /// <summary>The traffic of each circuit, with the hubs that were chosen.</summary>
    public TrafficFlow[] ListFlows() => traffic.Connect(bestDestinations);

    /// <summary>The layout of the best choice, or of the plainest if none could be equipped.</summary>
    public BackboneLayout ChosenLayout() => Best?.Layout ?? TraceLayout(bestDestinations, bestPreference);

    public void Search(EquipMethod method, SearchBudget budget)
    {
        bool triesAll = method == EquipMethod.Best;
        var trial = new TrialTerms(triesAll ? EquipMethod.Quick : method, budget.Share(ShareOfTime));
        var hubs = HubOptions.Find(traffic, paths, siteNodes);
        bestDestinations = hubs.Nearest;

        foreach (var preference in Enum.GetValues<PathPreference>())
        {
            if (triesAll || Best is null)
                Try(hubs.OnTheWay, preference, trial);
        }
        if (hubs.IsAnyChoice)
            Try(hubs.Nearest, bestPreference, trial);
        SwitchHubs(hubs, trial, budget);
    }

    private void SwitchHubs(HubOptions hubs, TrialTerms trial, SearchBudget budget)
    {
        // With one group, both of its hubs have been tried.
        var groups = hubs.GroupDemands();
        if (groups.Count <= 1 || Best is null)
            return;

        int trials = Math.Min(groups.Count, ConnectionsForHubTrials / bestDestinations.Length);
        for (int i = 0; i < trials; i++)
        {
            budget.Report(RunActivity.ChoosingHubs, (double)i / trials);
            Try(hubs.Switch(bestDestinations, groups[i]), bestPreference, trial);
        }
    }

    private void Try(int[] destinations, PathPreference preference, TrialTerms trial)
    {
        if (trial.Budget.IsSpent() && Best is not null)
            return;

        var tried = TryEquip(TraceLayout(destinations, preference), trial);
        if (tried is null || (Best is not null && tried.Cost >= Best.Cost))
            return;
        Best = tried;
        bestDestinations = destinations;
        bestPreference = preference;
    }

    private static EquippedLayout? TryEquip(BackboneLayout layout, TrialTerms trial)
    {
        try
        {
            var plan = EquipSolver.Solve(layout.Problem, trial.Method, trial.Budget with { Progress = null });
            return new EquippedLayout(layout, plan);
        }
        catch (InfeasibleException)
        {
            return null;
        }
    }

    private BackboneLayout TraceLayout(int[] destinations, PathPreference preference)
    {
        var circuits = Array.ConvertAll(traffic.Connect(destinations), ToCircuit);
        return BackboneLayout.Trace(problem with { Circuits = circuits }, paths, preference);
    }

    private Circuit ToCircuit(TrafficFlow flow) =>
        new(siteNodes[flow.From], siteNodes[flow.To], TrafficFlow.ToLoad(flow.Gbps), Units.ToQuantityUnits(flow.Delay));

    /// <summary>How each choice is equipped, and the time for all of them.</summary>
    private sealed record TrialTerms(EquipMethod Method, SearchBudget Budget);
}
