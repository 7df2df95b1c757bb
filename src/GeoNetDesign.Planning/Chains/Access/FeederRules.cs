using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Sites, cables and concentrators name the cable or concentrator that brings them their lines.</summary>
internal sealed class FeederRules(AccessNetwork network, List<string> levelNames, Verifier verifier)
{
    private const string Rule = "it names what brings its lines to its node";

    private readonly ILookup<Outlet, string> cablesTo = network.Cables.ToLookup(
        cable => new Outlet(cable.Level, cable.ToNode),
        cable => cable.Id
    );

    private readonly ILookup<Outlet, string> concentratorsAt = network
        .Concentrators.Where(concentrator => concentrator.Load > 0)
        .ToLookup(concentrator => new Outlet(concentrator.Level, concentrator.Node), concentrator => concentrator.Id);

    public void Check()
    {
        foreach (var cable in network.Cables)
            CheckFeeder(cable, cable.FedBy, new Outlet(cable.Level, cable.FromNode));

        foreach (var concentrator in network.Concentrators)
        {
            int level = levelNames.IndexOf(concentrator.Level);
            if (level > 0 && concentrator.Load > 0)
                CheckFeeder(concentrator, concentrator.FedBy, new Outlet(levelNames[level - 1], concentrator.Node));
            else
                verifier.Require(concentrator.FedBy.Length == 0, Rule, concentrator);
        }

        foreach (var site in network.Sites)
        {
            CheckFeeder(site, site.FedBy, new Outlet(site.Level, site.Node));
            if (site.IsHub)
                verifier.Require(site is { Lines: null or 0, Level: "" }, "an exchange has no lines or level", site);
        }
    }

    /// <summary>The field is empty where nothing brings the lines, as at an exchange.</summary>
    private void CheckFeeder(Element element, string fedBy, Outlet outlet)
    {
        var feeders = cablesTo[outlet].Concat(concentratorsAt[outlet]).DefaultIfEmpty("");
        verifier.Require(feeders.Contains(fedBy), Rule, element);
    }

    /// <summary>A node at which the lines of a level are to be had.</summary>
    private readonly record struct Outlet(string Level, string Node);
}
