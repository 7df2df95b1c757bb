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

    /// <summary>For a rule that concerns no single element.</summary>
    public void Report(Violation violation) => violations.Add(violation);

    /// <summary>Whether a node lies at a point. The first point that is given for a node fixes its place.</summary>
    public bool IsNodeAt(string node, GeoPoint point) =>
        nodePlaces.TryAdd(node, point) || Geodesic.Distance(nodePlaces[node], point) < SameNodeMetres;

    /// <summary>Requires of each trench that its cables have as many fibres in use as the routes in it need.</summary>
    public void RequireFibresInCables<T>(
        IEnumerable<T> routes,
        Func<T, long> fibresNeeded,
        IEnumerable<Cable> cables,
        string rule
    )
        where T : Route
    {
        var needed = FibresByTrench(routes, fibresNeeded);
        var held = FibresByTrench(cables, cable => cable.FibresUsed);
        foreach (var trench in network.Trenches)
            Require(needed.GetValueOrDefault(trench.Id) <= held.GetValueOrDefault(trench.Id), rule, trench);
    }

    /// <summary>For the chains whose cables reach the sites themselves.</summary>
    public void RequireSitesAtTheirNodes()
    {
        foreach (var site in network.Sites.Where(site => site.IsServed))
        {
            if (!nodePlaces.TryGetValue(site.Node, out var node))
                continue;
            bool isThere = site.Points is [var place] && Geodesic.Distance(place, node) <= SiteToNodeMetres;
            Require(isThere, "a served site lies at its node", site);
        }
    }

    private static Dictionary<string, long> FibresByTrench<T>(IEnumerable<T> routes, Func<T, long> fibresOf)
        where T : Route
    {
        Dictionary<string, long> fibres = [];
        foreach (var route in routes)
        {
            foreach (string trench in route.TrenchIds)
                fibres[trench] = fibres.GetValueOrDefault(trench) + fibresOf(route);
        }
        return fibres;
    }
}
