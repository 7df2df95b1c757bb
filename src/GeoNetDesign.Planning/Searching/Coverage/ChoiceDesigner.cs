using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;
using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>Has a chain design for all sites, and then for each choice that is to be tried.</summary>
internal sealed class ChoiceDesigner<TDesign>
{
    private static readonly Stage Choosing = new("coverage", "whom to serve");

    private readonly ICoverageChain<TDesign> chain;
    private readonly CoverageGoal goal;
    private readonly double[] weights;
    private readonly StageRunner stages;

    public ChoiceDesigner(ICoverageChain<TDesign> chain, CoverageGoal goal, double[] weights, StageRunner stages)
    {
        this.chain = chain;
        this.goal = goal;
        this.weights = weights;
        this.stages = stages;
        var design = stages.Briefly(share: 0.25, () => chain.Design(new Dictionary<int, string>()));
        ForAll = Measure(design, leftOut: []);
    }

    public ChosenDesign<TDesign> ForAll { get; }

    public bool HasTimeLeft => !stages.Search.IsSpent();

    /// <summary>Runs some work in the simple model, which leaves most of the time to the designs.</summary>
    public T InModel<T>(Func<SearchBudget, T> work) =>
        stages.Run(Choosing, share: 0.2, budget => work(budget.LimitedToUsualSteps() with { Progress = null }));

    public SiteChooser Fit(CoverageModel model, SiteStanding standing) =>
        InModel(budget => new SiteChooser(model, ForAll.Cost, goal, standing, budget));

    public SiteChooser Refit(SiteChooser chooser, ChosenDesign<TDesign> chosen) =>
        Fit(chain.Refit(chooser.Model, chosen.Design), chooser.Standing);

    /// <summary>Null if the choice serves nobody.</summary>
    public ChosenDesign<TDesign>? Design(Choice choice, SiteChooser chooser, double timeShare)
    {
        if (!chooser.ServesAny(choice))
            return null;
        var leftOut = chooser.ListLeftOut(choice);
        if (leftOut.Count == 0)
            return ForAll;
        var reasons = leftOut.ToDictionary(site => site.Key, site => site.Value.Reason);
        return Measure(stages.Within(timeShare, () => chain.Design(reasons)), leftOut);
    }

    private ChosenDesign<TDesign> Measure(TDesign design, Dictionary<int, LeftOutSite> leftOut)
    {
        var network = chain.NetworkOf(design);
        double toConnect = network.CostToConnect() ?? 0;
        double weight = network.Sites.Zip(weights, (site, own) => site.IsServed ? own : 0).Sum();
        return new ChosenDesign<TDesign>(design, leftOut, new Outlay(network.TotalCost - toConnect, toConnect), weight);
    }
}
