using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>
/// Tests a design from its network alone, with no help from the solvers' own figures, and collects the violations.
/// <see cref="CommonRules"/> hold in every chain, and a chain adds its own through <see cref="Require"/>.
/// </summary>
internal sealed class Verifier
{
    private const double SameNodeMetres = 0.05;

    // A site's node may lie a little beside it.
    private const double SiteToNodeMetres = 2;

    private readonly Network network;
    private readonly List<Violation> violations = [];
    private readonly Dictionary<string, GeoPoint> nodePlaces = [];

    private Verifier(Network network) => this.network = network;

    public static IReadOnlyList<Violation> Verify(Design design, IChainRules chain)
    {
        var verifier = new Verifier(design.Network);
        new CommonRules(design, chain.Pricing(design.Settings), verifier).Check();
        ForbiddenAreaRule.Check(design.Network, verifier);
        chain.Check(design, verifier);
        return verifier.violations;
    }

    /// <summary>Records a violation unless the rule holds, and gives whether it holds.</summary>
    /// <param name="holds">Whether the element keeps the rule.</param>
    /// <param name="rule">What should hold, in words.</param>
    /// <param name="element">What the violation is put on.</param>
    /// <param name="detail">Says more. It is called only if the rule is broken.</param>
    public bool Require(bool holds, string rule, Element element, Func<string>? detail = null)
    {
        if (holds)
            return true;

        Report(
            new Violation(rule, network.KindOf(element).Name, element.Label)
            {
                Detail = detail?.Invoke() ?? "",
                Place = element.Points.Length > 0 ? element.Points.Middle() : null,
            }
        );
        return false;
    }

    /// <summary>Requires that a field states what has been counted elsewhere in the network.</summary>
    public bool RequireCount(double stated, double counted, string rule, Element element) =>
        Require(stated == counted, rule, element, () => $"it states {stated:N0}, and there are {counted:N0}");

    /// <summary>For a rule that concerns no single element.</summary>
    public void Report(Violation violation) => violations.Add(violation);

    /// <summary>Whether a node lies at a point. The first point that is given for a node fixes its place.</summary>
    public bool IsNodeAt(string node, GeoPoint point) =>
        nodePlaces.TryAdd(node, point) || Geodesic.Distance(nodePlaces[node], point) < SameNodeMetres;

    /// <summary>Null for a node that no line ends at and nothing stands on.</summary>
    public GeoPoint? PlaceOf(string node) => nodePlaces.TryGetValue(node, out var place) ? place : null;

    /// <summary>Requires of each trench that its cables have as many fibres in use as the routes in it need.</summary>
    public void RequireFibresInCables<T>(
        IEnumerable<T> routes,
        Func<T, long> fibresNeeded,
        IEnumerable<Cable> cables,
        string rule
    )
        where T : Route
    {
        var needed = SumByTrench(routes, fibresNeeded);
        var held = SumByTrench(cables, cable => cable.FibresUsed);
        foreach (var trench in network.Trenches)
            Require(needed.GetValueOrDefault(trench.Id) <= held.GetValueOrDefault(trench.Id), rule, trench);
    }

    /// <summary>For the sites that cables reach themselves. Those that are not served are passed over.</summary>
    public void RequireAtTheirNodes(IEnumerable<ServedSite> sites)
    {
        foreach (var site in sites.Where(site => site.IsServed))
        {
            if (PlaceOf(site.Node) is not { } node)
                continue;
            bool isThere = site.Points is [var place] && Geodesic.Distance(place, node) <= SiteToNodeMetres;
            Require(isThere, "a served site lies at its node", site);
        }
    }

    /// <summary>For the chains whose cables reach the sites themselves.</summary>
    public void RequireSitesAtTheirNodes() => RequireAtTheirNodes(network.Sites);

    /// <summary>For what is of use only where a trench leads.</summary>
    public void RequireOnTrenches(IEnumerable<NodeElement> elements)
    {
        var ends = network.Trenches.SelectMany(trench => new[] { trench.FromNode, trench.ToNode }).ToHashSet();
        foreach (var element in elements)
            Require(ends.Contains(element.Node), "it stands where a trench ends", element);
    }

    /// <summary>By trench id, the sum over the routes that run through it.</summary>
    public static Dictionary<string, long> SumByTrench<T>(IEnumerable<T> routes, Func<T, long> amountOf)
        where T : Route
    {
        Dictionary<string, long> sums = [];
        foreach (var route in routes)
        {
            foreach (string trench in route.TrenchIds)
                sums[trench] = sums.GetValueOrDefault(trench) + amountOf(route);
        }
        return sums;
    }
}
