using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>Chooses sites in a <see cref="CoverageModel"/>, which is fitted to the true cost of serving all.</summary>
internal sealed class SiteChooser
{
    private readonly Graph graph;
    private readonly int[] treeToAll;

    // By candidate, which is a site of the model.
    private readonly Candidate[] candidates;

    // By candidate, why it is ruled out whatever the share and the budget, or null.
    private readonly string?[] objections;
    private readonly CandidateSearch amongAll;
    private readonly CandidateSearch amongAllowed;
    private readonly Choice? byPrice;

    public SiteChooser(
        CoverageModel model,
        double totalCost,
        CoverageGoal goal,
        SiteStanding standing,
        SearchBudget budget
    )
    {
        Model = model;
        Goal = goal;
        Standing = standing;
        graph = JoinRoots(leadInShare: 1);
        treeToAll = CandidateSearch.Extend(graph, Root, model.Sites.Select(site => site.Node), [], budget.Share(0.3));

        Model = model with { RestRate = model.RestRate ?? FitRestRate(totalCost) };
        candidates = [.. model.Sites.Select(ToCandidate)];
        amongAll = new CandidateSearch(graph, Root, candidates, treeToAll);

        objections =
        [
            .. model.Sites.Select(site => standing.Barred.Contains(site.Site) && !IsRequired(site) ? OverBudget : null),
        ];
        if (goal.Business is { } business)
        {
            byPrice = ChooseByValue(business, budget.Share(0.5));
            RuleOutOthers(byPrice, "It would lower the net present value.");
        }
        if (goal.MaxPrice is { } price)
        {
            byPrice = amongAll.ChooseUpTo(price * Units.PerMoney, budget);
            RuleOutOthers(byPrice, $"It would add more than {price:N0} for each home.");
        }

        // Without weight, a candidate is never chosen.
        var allowed = candidates.Zip(objections, (each, why) => why is null ? each : each with { Weight = 0 });
        amongAllowed = new CandidateSearch(graph, Root, [.. allowed], byPrice?.Tree.Edges ?? treeToAll);
    }

    public CoverageModel Model { get; }

    public CoverageGoal Goal { get; }

    public SiteStanding Standing { get; }

    public double WantedWeight => Goal.WeightWanted(Standing.Weights.Sum());

    /// <summary>Whether a limit on the price rules out every site.</summary>
    public bool AllowsNone => byPrice is not null && Array.TrueForAll(objections, objection => objection is not null);

    private string OverBudget => $"The budget of {Goal.Budget:N0} serves more {Goal.Unit} elsewhere.";

    private int Root => Model.Routes.NodeCount;

    /// <summary>The best choice for the share within a cost in the model, in the planner's money.</summary>
    public Choice Choose(double costLimit, SearchBudget budget)
    {
        if (Goal.Share >= 1 && double.IsInfinity(costLimit))
            return byPrice! with { IsChosen = Array.ConvertAll(objections, objection => objection is null) };
        double weight = Goal.Share < 1 ? WantedWeight : double.PositiveInfinity;
        return amongAllowed.Choose(new ChoiceLimits(weight, costLimit * Units.PerMoney), budget);
    }

    /// <summary>
    /// A revision keeps its earlier choice, and serves each new site that no limit on the price rules out.
    /// </summary>
    public Choice Keep(EarlierChoice earlier, SearchBudget budget)
    {
        Candidate Settle(CoverageSite site, int position)
        {
            bool isNewAndAllowed = !earlier.LeftOut.Contains(site.Site) && objections[position] is null;
            bool isKept = IsRequired(site) || earlier.Served.Contains(site.Site) || isNewAndAllowed;
            return candidates[position] with { IsRequired = isKept };
        }

        Candidate[] settled = [.. Model.Sites.Select(Settle)];
        var keptNodes = settled.Where(each => each.IsRequired).Select(each => each.Node);
        int[] toKept = CandidateSearch.Extend(graph, Root, keptNodes, freeEdges: [], budget.Share(0.5));
        int[] toAll = CandidateSearch.Extend(graph, Root, settled.Select(each => each.Node), toKept, budget);
        return new CandidateTree(graph, Root, settled, toAll).ChooseUpTo(double.NegativeInfinity);
    }

    public bool ServesAny(Choice choice) =>
        Model.Sites.Where((site, position) => choice.IsChosen[position] && !site.IsFixed).Any();

    /// <summary>
    /// By their positions, the sites that a choice leaves out. One that hosts a chosen site stays in.
    /// </summary>
    public Dictionary<int, LeftOutSite> ListLeftOut(Choice choice)
    {
        var hosts = Model.Sites.Where((_, position) => choice.IsChosen[position]).Select(site => site.Host).ToHashSet();
        double[] costsToAdd = amongAll.CostsToAdd(choice);

        // These prices take the chosen sites as built, and have the true costs whatever the choice went by.
        Candidate[] afterChoice =
        [
            .. candidates.Zip(choice.IsChosen, (each, isChosen) => each with { IsRequired = isChosen }),
        ];
        var onwards = new CandidateTree(graph, Root, afterChoice, choice.Tree.Edges);
        string limit = NameLimit(choice);

        Dictionary<int, LeftOutSite> leftOut = [];
        foreach (var (position, site) in Model.Sites.Index())
        {
            if (choice.IsChosen[position] || hosts.Contains(site.Site))
                continue;
            double cost = Math.Round(costsToAdd[position] / Units.PerMoney);
            double price = onwards.PriceOf(position) / Units.PerMoney;
            string why = objections[position] ?? limit;
            string reason = $"It is left out by choice. {why} Serving it too would cost about {cost:N0}.";
            double? finitePrice = double.IsFinite(price) ? Units.RoundToCents(price) : null;
            leftOut[site.Site] = new LeftOutSite(reason, cost, finitePrice);
        }
        return leftOut;
    }

    private string NameLimit(Choice choice)
    {
        if (Goal.Share < 1 && (Goal.Budget is null || choice.Sum.Weight >= WantedWeight))
            return $"Other sites make up {Goal.Share:0.##%} of the {Goal.Unit} for less.";
        return Goal.Budget is null ? "The design that is revised has left it out." : OverBudget;
    }

    private bool IsRequired(CoverageSite site) => site.IsFixed || Standing.Required.Contains(site.Site);

    /// <summary>The sites share what the true total has beyond the model.</summary>
    private double FitRestRate(double totalCost)
    {
        double routes = treeToAll.Sum(edge => graph.Edges[edge].Cost) / Units.PerMoney;
        double rest = Math.Max(0, totalCost - routes - Model.Sites.Sum(site => site.Cost));
        return rest / Math.Max(1, Model.Sites.Sum(site => site.RestShare));
    }

    private Candidate ToCandidate(CoverageSite site)
    {
        double cost = site.Cost + Model.RestRate!.Value * site.RestShare;
        return new Candidate(site.Node, Standing.Weights[site.Site], cost * Units.PerMoney, IsRequired(site));
    }

    /// <summary>Only the homes that order are connected, so connecting counts by the take-up.</summary>
    private Choice ChooseByValue(BusinessTerms business, SearchBudget budget)
    {
        double spared = (1 - business.TakeUp) * Units.PerMoney;
        var expected = candidates.Zip(Model.Sites, (each, site) =>
            each with
            {
                Cost = Math.Max(0, each.Cost - spared * site.ToConnect),
            }
        );
        var search = new CandidateSearch(JoinRoots(business.TakeUp), Root, [.. expected], treeToAll);
        return search.ChooseUpTo(business.ValueOfAHomePassed * Units.PerMoney, budget);
    }

    private void RuleOutOthers(Choice choice, string objection)
    {
        foreach (int position in Enumerable.Range(0, objections.Length).Where(position => !choice.IsChosen[position]))
            objections[position] ??= objection;
    }

    /// <summary>The routes keep their numbers. A further node joins the roots.</summary>
    private Graph JoinRoots(double leadInShare)
    {
        var edges = Model.Routes.Edges.ToArray();
        foreach (int leadIn in Enumerable.Range(0, edges.Length).Where(Model.IsLeadIn))
            edges[leadIn] = edges[leadIn] with { Cost = (long)(edges[leadIn].Cost * leadInShare) };
        var links = Model.Roots.Select(root => new Edge(Root, root, Length: 0, Cost: 0));
        return new Graph(Root + 1, edges.Concat(links));
    }
}
