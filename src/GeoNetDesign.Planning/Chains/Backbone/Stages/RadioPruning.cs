using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>
/// Prunes a wired design greedily. An outer branch goes where radio links for its sites cost less, as long as every
/// guest keeps a host.
/// </summary>
internal sealed class RadioPruning
{
    // Branches that save nearly as much for each site as the best go in the same pass.
    private const double NearlyAsGood = 0.7;

    private readonly Traffic traffic;
    private readonly long linkCost;
    private readonly HashSet<int> wired;
    private readonly WiredTree tree;

    // For each site the hosts that it could have, the nearest first, and the guests that it could have.
    private readonly Dictionary<int, int[]> possibleHosts;
    private readonly ILookup<int, int> possibleGuests;

    private RadioPruning(BackboneInput input, StagedBackbone staged)
    {
        traffic = staged.Traffic;
        linkCost = Units.ToMoneyUnits(input.Catalogue.Radio.Cost);
        wired = [.. traffic.Demands.Select(demand => demand.From), .. input.WiredHubs];
        tree = new WiredTree(input, staged, wired);
        possibleHosts = FindPossibleHosts(input, staged);
        possibleGuests = Invert(possibleHosts);
    }

    /// <summary>The traffic with more sites on radio. Null if no branch is worth it.</summary>
    public static Traffic? Prune(BackboneInput input, StagedBackbone staged)
    {
        var pruning = new RadioPruning(input, staged);
        bool isPruned = false;
        while (pruning.CutBestBranches())
            isPruned = true;
        return isPruned ? pruning.BuildTraffic() : null;
    }

    private static Dictionary<int, int[]> FindPossibleHosts(BackboneInput input, StagedBackbone staged)
    {
        var traffic = staged.Traffic;
        var timely = TimelyHosts.Find(input, staged);

        // A site that is named for protection is not moved to radio.
        Dictionary<int, int[]> hosts = [];
        foreach (var demand in traffic.Demands.Concat(traffic.RadioGuests))
            hosts[demand.From] = input.Protection.IsChosenFor(demand.From) ? [] : timely.FindFor(demand);

        // A site that is on radio already can always stay with its host.
        foreach (var link in traffic.RadioLinks)
        {
            if (!hosts[link.Guest.From].Contains(link.Host))
                hosts[link.Guest.From] = [link.Host];
        }
        return hosts;
    }

    private static ILookup<int, int> Invert(Dictionary<int, int[]> hostsByGuest)
    {
        var links = hostsByGuest.SelectMany(guest => guest.Value.Select(host => KeyValuePair.Create(host, guest.Key)));
        return links.ToLookup(link => link.Key, link => link.Value);
    }

    /// <summary>Makes one pass over the tree, and gives whether it cut anything off.</summary>
    private bool CutBestBranches()
    {
        var branches = tree.FindDearBranches(wired, linkCost);
        double? bestPerSite = null;
        foreach (var branch in branches.OrderByDescending(branch => branch.SavingPerSite))
        {
            if (bestPerSite is { } best && branch.Saving < NearlyAsGood * best * branch.Sites.Length)
                break;
            if (!CanCutOff(branch.Sites))
                continue;
            wired.ExceptWith(branch.Sites);
            bestPerSite ??= branch.SavingPerSite;
        }
        return bestPerSite is not null;
    }

    /// <summary>The sites themselves need a host elsewhere, and so do those that may be hanging on them.</summary>
    private bool CanCutOff(int[] sites)
    {
        if (!sites.All(wired.Contains))
            return false;

        bool StaysWired(int host) => wired.Contains(host) && !sites.Contains(host);
        bool KeepsAHost(int guest) => possibleHosts.GetValueOrDefault(guest, []).Any(StaysWired);

        var onRadio = sites.SelectMany(site => possibleGuests[site]).Where(guest => !wired.Contains(guest));
        return sites.Concat(onRadio).All(KeepsAHost);
    }

    private Traffic BuildTraffic()
    {
        var cutOff = traffic.Demands.Where(demand => !wired.Contains(demand.From));
        var guests = cutOff.Concat(traffic.RadioGuests).OrderBy(guest => guest.From);
        return traffic with
        {
            Demands = [.. traffic.Demands.Where(demand => wired.Contains(demand.From))],
            RadioLinks = [.. guests.Select(AssignNearestHost)],
        };
    }

    private RadioAssignment AssignNearestHost(Demand guest) =>
        new(guest, possibleHosts[guest.From].First(wired.Contains));
}
