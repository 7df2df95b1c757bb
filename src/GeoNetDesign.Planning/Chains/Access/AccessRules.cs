using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The rules of an access network: the lines of every level balance at every node.</summary>
internal sealed class AccessRules
{
    private readonly List<string> levelNames;
    private readonly Verifier verifier;
    private readonly HashSet<string> exchanges;

    // The exchanges whose use is paid for. Each gives just the lines that its concentrator states.
    private readonly HashSet<string> meteredExchanges = [];
    private readonly OrderedDictionary<Junction, Balance> balances = [];

    private AccessRules(AccessNetwork network, IReadOnlyList<Medium> levels, Verifier verifier)
    {
        exchanges = [.. network.Sites.Where(site => site.IsHub).Select(site => site.Node)];
        levelNames = [.. levels.Select(level => level.Name)];
        this.verifier = verifier;
    }

    public static void Check(AccessNetwork network, IReadOnlyList<Medium> levels, Verifier verifier)
    {
        verifier.RequireSitesAtTheirNodes();

        var rules = new AccessRules(network, levels, verifier);
        foreach (var cable in network.Cables)
            rules.CountCable(cable);
        foreach (var concentrator in network.Concentrators)
            rules.CountConcentrator(concentrator);
        foreach (var site in network.Sites.Where(site => site.IsServed && !site.IsHub))
            rules.CountSite(site);

        rules.CheckBalances();
        new FeederRules(network, rules.levelNames, verifier).Check();
    }

    /// <summary>An unknown level is a violation, and then counts as the first.</summary>
    private int LevelOf(Element element, string name)
    {
        int level = levelNames.IndexOf(name);
        verifier.Require(level >= 0, "its level is one of the settings", element);
        return Math.Max(0, level);
    }

    private void CountCable(AccessCable cable)
    {
        int level = LevelOf(cable, cable.Level);
        Bring(-cable.Flow, new Junction(level, cable.FromNode), cable);
        Bring(cable.Flow, new Junction(level, cable.ToNode), cable);
        verifier.Require(cable.Flow > 0, "a cable carries lines", cable);
    }

    private void CountConcentrator(Concentrator concentrator)
    {
        int level = LevelOf(concentrator, concentrator.Level);
        if (level > 0)
            Bring(-concentrator.Load, new Junction(level - 1, concentrator.Node), concentrator);
        else if (exchanges.Contains(concentrator.Node))
            meteredExchanges.Add(concentrator.Node);
        else
            verifier.Require(concentrator.Load == 0, "the first level starts at an exchange", concentrator);
        Bring(concentrator.Load, new Junction(level, concentrator.Node), concentrator);
    }

    private void CountSite(AccessSite site)
    {
        int level = LevelOf(site, site.Level);
        long lines = site.Lines ?? 0;
        Bring(-lines, new Junction(level, site.Node), site);
    }

    /// <summary>Lines that are taken away count as negative.</summary>
    private void Bring(long lines, Junction junction, Element element)
    {
        long before = balances.GetValueOrDefault(junction)?.Lines ?? 0;
        balances[junction] = new Balance(before + lines, element);
    }

    private void CheckBalances()
    {
        const string Rule = "the lines that a level brings to a node are those that it gives there";
        foreach (var (junction, balance) in balances)
        {
            bool isAtExchange = junction.Level == 0 && exchanges.Contains(junction.Node);
            bool isSource = isAtExchange && !meteredExchanges.Contains(junction.Node);
            verifier.Require(isSource || balance.Lines == 0, Rule, balance.LastCounted);
        }
    }

    private readonly record struct Junction(int Level, string Node);

    private sealed record Balance(long Lines, Element LastCounted);
}
