namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Which sites are to have a second route.</summary>
/// <param name="Sites">Without a budget all of these, and with one as many as it allows.</param>
/// <param name="BudgetShare">How much more may be spent on it, as a share of the cost. Null without a budget.</param>
/// <param name="IsChosen">Whether the planner chose the sites, and did not just give a budget for any.</param>
internal sealed record Protection(IReadOnlySet<int> Sites, double? BudgetShare, bool IsChosen)
{
    /// <summary>The metres by which a site's two routes should keep apart.</summary>
    public required double Separation { get; init; }

    public bool IsWanted => Sites.Count > 0;

    public bool IsRequired(int site) => BudgetShare is null && Sites.Contains(site);

    public bool IsChosenFor(int site) => IsChosen && Sites.Contains(site);

    /// <summary>A site's traffic is to be protected if the site is, and a pair's if either of its ends is.</summary>
    public bool Covers(int from, int to, Traffic traffic) =>
        Sites.Contains(from) || (traffic.IsPairs && Sites.Contains(to));
}
