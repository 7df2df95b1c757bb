using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>Chooses sites in a <see cref="CoverageModel"/>, which is fitted to the true cost of serving all.</summary>
internal sealed class SiteChooser
{
    private readonly CoverageModel model;
    private readonly CoverageGoal goal;
    private readonly SiteStanding standing;
    private readonly int[] treeToAll;

    // By candidate, which is a site of the model.
    private readonly Candidate[] candidates;

    // By candidate, why a limit on its price rules it out.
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
        this.model = model;
        this.goal = goal;
        this.standing = standing;
        var graph = JoinRoots(leadInShare: 1);
        treeToAll = CandidateSearch.Extend(graph, Root, model.Sites.Select(site => site.Node), [], budget.Share(0.3));

        double modelled =
            treeToAll.Sum(edge => graph.Edges[edge].Cost) / Units.PerMoney + model.Sites.Sum(site => site.Cost);
        double rest = Math.Max(0, totalCost - modelled);
        double restEach = rest / Math.Max(1, model.Sites.Sum(site => site.RestShare));
        candidates = [.. model.Sites.Select(site => ToCandidate(site, site.Cost + restEach * site.RestShare))];
        amongAll = new CandidateSearch(graph, Root, candidates, treeToAll);

        objections = new string?[candidates.Length];
        if (goal.Business is { } business)
            Object(byPrice = ChooseByValue(business, budget.Share(0.5)), "It would lower the net present value.");
        if (goal.MaxPrice is { } price)
            Object(
                byPrice = amongAll.ChooseUpTo(price * Units.PerMoney, budget),
                $"It would add more than {price:N0} for each home."
            );

        // Without weight, a candidate is never chosen.
        var allowed = candidates.Zip(objections, (each, objection) =>
            objection is null ? each : each with { Weight = 0 }
        );
        amongAllowed = byPrice is null ? amongAll : new CandidateSearch(graph, Root, [.. allowed], byPrice.Tree.Edges);
    }

    public CoverageModel Model => model;

    public double TotalWeight => standing.Weights.Sum();

    /// <summary>The share, less what rounding may have added to it.</summary>
    public double WantedWeight => goal.Share * TotalWeight * (1 - 1e-12);

    private int Root => model.Routes.NodeCount;

    /// <summary>The best choice for the share within a cost in the model, in the planner's money.</summary>
    public Choice Choose(double costLimit, SearchBudget budget)
    {
        if (goal.Share >= 1 && double.IsInfinity(costLimit))
            return byPrice! with { IsChosen = Array.ConvertAll(objections, objection => objection is null) };
        var limits = new ChoiceLimits(
            goal.Share < 1 ? WantedWeight : double.PositiveInfinity,
            costLimit * Units.PerMoney
        );
        return amongAllowed.Choose(limits, budget);
    }

    /// <summary>A revision leaves out the same sites as before, and serves all that are new.</summary>
    public Choice KeepEarlier(IReadOnlySet<int> leftOutBefore, SearchBudget budget)
    {
        bool IsKept(CoverageSite site) => standing.Required.Contains(site.Site) || !leftOutBefore.Contains(site.Site);

        var kept = model
            .Sites.Zip(candidates, (site, candidate) => candidate with { IsRequired = IsKept(site) })
            .ToArray();
        var graph = JoinRoots(leadInShare: 1);
        int[] toKept = CandidateSearch.Extend(
            graph,
            Root,
            kept.Where(each => each.IsRequired).Select(each => each.Node),
            [],
            budget.Share(0.5)
        );
        int[] toAll = CandidateSearch.Extend(graph, Root, kept.Select(each => each.Node), toKept, budget);
        return new CandidateTree(graph, Root, kept, toAll).ChooseUpTo(double.NegativeInfinity);
    }

    public bool ServesAny(Choice choice) =>
        model.Sites.Where((site, position) => choice.IsChosen[position] && !site.IsFixed).Any();

    /// <summary>
    /// By their positions, the sites that a choice leaves out. One that hosts a chosen site stays in.
    /// </summary>
    public Dictionary<int, LeftOutSite> ListLeftOut(Choice choice)
    {
        var hosts = model.Sites.Where((_, position) => choice.IsChosen[position]).Select(site => site.Host).ToHashSet();
        double[] costsToAdd = amongAll.CostsToAdd(choice);

        // These prices take the chosen sites as built, and have the true costs whatever the choice went by.
        Candidate[] afterChoice =
        [
            .. candidates.Zip(choice.IsChosen, (each, isChosen) => each with { IsRequired = isChosen }),
        ];
        var onwards = new CandidateTree(JoinRoots(leadInShare: 1), Root, afterChoice, choice.Tree.Edges);
        string limit =
            goal.Share < 1 && choice.Sum.Weight >= WantedWeight
                ? $"Other sites make up {goal.Share:0.##%} of the {goal.Unit} for less."
                : $"The budget of {goal.Budget:N0} serves more {goal.Unit} elsewhere.";

        Dictionary<int, LeftOutSite> leftOut = [];
        foreach (var (position, site) in model.Sites.Index())
        {
            if (choice.IsChosen[position] || hosts.Contains(site.Site))
                continue;
            double cost = Math.Round(costsToAdd[position] / Units.PerMoney);
            double price = onwards.PriceOf(position) / Units.PerMoney;
            string why = objections[position]
                ?? (goal.Share < 1 || goal.Budget is not null ? limit : "It was so before.");
            string reason = $"It is left out by choice. {why} Serving it too would cost about {cost:N0}.";
            leftOut[site.Site] = new LeftOutSite(
                reason,
                cost,
                double.IsFinite(price) ? Units.RoundToCents(price) : null
            );
        }
        return leftOut;
    }

    private Candidate ToCandidate(CoverageSite site, double cost) =>
        new(
            site.Node,
            standing.Weights[site.Site],
            cost * Units.PerMoney,
            standing.Required.Contains(site.Site) || site.IsFixed
        );

    /// <summary>Only the homes that order are connected, so connecting counts by the take-up.</summary>
    private Choice ChooseByValue(BusinessTerms business, SearchBudget budget)
    {
        double spared = (1 - business.TakeUp) * Units.PerMoney;
        var expected = candidates.Zip(model.Sites, (each, site) =>
            each with
            {
                Cost = Math.Max(0, each.Cost - spared * site.ToConnect),
            }
        );
        var search = new CandidateSearch(JoinRoots(business.TakeUp), Root, [.. expected], treeToAll);
        return search.ChooseUpTo(business.ValueOfAHomePassed * Units.PerMoney, budget);
    }

    private void Object(Choice choice, string objection)
    {
        foreach (int position in Enumerable.Range(0, objections.Length).Where(position => !choice.IsChosen[position]))
            objections[position] ??= objection;
    }

    /// <summary>The routes keep their numbers. A further node joins the roots.</summary>
    private Graph JoinRoots(double leadInShare)
    {
        var routes = model
            .Routes.Edges.ToArray()
            .Select(
                (edge, number) => model.IsLeadIn(number) ? edge with { Cost = (long)(edge.Cost * leadInShare) } : edge
            );
        var links = model.Roots.Select(root => new Edge(Root, root, Length: 0, Cost: 0));
        return new Graph(Root + 1, routes.Concat(links));
    }
}
