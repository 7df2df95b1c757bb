using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Rules;

/// <summary>The rules of ducts, chambers and slack.</summary>
internal sealed class CivilRules(FtthNetwork network, Materials materials, Verifier verifier)
{
    private const double ToleranceMetres = 0.01;

    private readonly Dictionary<string, Trench> trenches = network.Trenches.ById();
    private readonly HashSet<string> housed = network.HousedNodes();

    public void Check()
    {
        CheckWays();
        verifier.RequireOnTrenches(network.Chambers.Concat<NodeElement>(network.Poles));
        foreach (var box in network.Closures.Concat<NodeElement>(network.DistributionPoints))
            verifier.Require(
                housed.Contains(box.Node),
                "a closure or point has a chamber, pole, cabinet or building",
                box
            );
        foreach (var route in network.Cables.Concat<Route>(network.Drops))
            verifier.Require(
                IsPulledInStages(route),
                "a cable in a new trench has a chamber every so many metres",
                route
            );

        var slack = new Slack(network, materials);
        // A cable that is in the ground has no coil for a chamber that is built over it later.
        foreach (var cable in network.Cables.Where(cable => cable.Reused.Count == 0))
            verifier.Require(cable.SlackMetres >= slack.Of(cable) - ToleranceMetres, "it has its slack", cable);
        foreach (var cable in network.Cables.Where(cable => cable.Reused.Count > 0))
            verifier.Require(cable.SlackMetres <= slack.Of(cable) + ToleranceMetres, "its slack has a place", cable);
        foreach (var drop in network.Drops)
            verifier.Require(drop.SlackMetres >= slack.Of(drop) - ToleranceMetres, "it has its slack", drop);
    }

    private void CheckWays()
    {
        var needed = network
            .Cables.Concat<Route>(network.Drops)
            .SelectMany(route => route.TrenchIds)
            .CountBy(id => id)
            .ToDictionary();
        Dictionary<string, long> offered = [];
        foreach (var duct in network.Ducts)
        {
            verifier.Require(duct.WaysUsed <= materials.Ducts.RoomIn(duct.Ways), "a duct keeps its reserve", duct);
            int fullest = duct.TrenchIds.Select(id => needed.GetValueOrDefault(id)).DefaultIfEmpty().Max();
            verifier.Require(duct.WaysUsed <= fullest, "a duct has no more ways in use than cables and drops", duct);
            foreach (string id in duct.TrenchIds)
                offered[id] = offered.GetValueOrDefault(id) + duct.WaysUsed;
        }
        foreach (var trench in network.Trenches)
        {
            int routes = needed.GetValueOrDefault(trench.Id);
            verifier.RequireCount(trench.WaysUsed ?? 0, routes, "a trench lists its cables and drops", trench);
        }
        foreach (var trench in network.Trenches.Where(trench => !trench.IsOverhead))
        {
            long ways = trench.IsDug ? offered.GetValueOrDefault(trench.Id) : trench.Ways ?? int.MaxValue;
            verifier.Require(
                needed.GetValueOrDefault(trench.Id) <= ways,
                "each buried cable and drop has a way of its own",
                trench
            );
        }
    }

    /// <summary>Only a crossing may be longer than the spacing, as no chamber can stand in it.</summary>
    private bool IsPulledInStages(Route route)
    {
        var followed = Array.ConvertAll(route.TrenchIds, trenches.GetValueOrDefault);
        if (NodeLink.Follow(route.FromNode, followed) is not { } nodes)
            return true;
        double pulled = 0;
        foreach (var (trench, start) in followed.Zip(nodes))
        {
            if (housed.Contains(start))
                pulled = 0;
            bool isOneBore = pulled == 0 && trench!.Construction == Construction.Crossing;
            pulled = trench!.IsDug ? pulled + trench.Metres : 0;
            if (pulled > materials.ChamberSpacingMetres + ToleranceMetres && !isOneBore)
                return false;
        }
        return true;
    }
}
