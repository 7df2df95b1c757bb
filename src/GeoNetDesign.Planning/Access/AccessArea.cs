using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Access;

/// <summary>A place where a level may be fed: an exchange for the first, and else a concentrator. It has a name if the planner gave it.</summary>
internal sealed record SupplySite(int Node, double Cost, string? Name);

/// <summary>The input of an access design, read and joined to the roads. <paramref name="Supplies"/> is by level, and the other arrays by site.</summary>
internal sealed record AccessArea(RoadNetwork Network, SiteList List, int[] Lines, int[] Levels, string?[] Reasons, RoadGraph Roads, SupplySite[][] Supplies)
{
    /// <summary>The sites that are to be served.</summary>
    public IEnumerable<int> Demands => Enumerable.Range(0, Lines.Length).Except(List.Hubs).Where(site => Reasons[site] is null);

    public static AccessArea Import(DesignJob job, IReadOnlyList<Medium> media, Findings findings, List<Input> inputs, Effort effort)
    {
        var settings = job.Settings;
        var list = SiteList.Read(job, LineDemand.Unit, findings, inputs, effort);
        int[] lines = LineDemand.Of(list, settings, findings);
        var (field, stated) = AccessSettings.LevelWords(media, list).Read(list, AccessSettings.LevelField, settings, findings);
        findings.Note($"{list.Layer.Name}: sites need {(field is null ? "" : $"the level that '{field}' says, or else ")}{media[^1].Name}.");
        var given = job.Files.TryGetValue("concentrators", out var file) ? FacilitySites.Read(file, "concentrator", AccessSettings.OpeningCost, settings, findings, inputs, effort) : null;
        var feeds = given is null ? [] : LevelsFed(given.List, media, job, findings);
        var network = RoadImport.Network(job.Roads.Read(findings, inputs, effort), settings, findings, effort);

        effort.Report("Attaching sites", 0);
        var (attacher, hubs) = Town.Attach(list, lines, network, settings, findings);
        attacher.MarkDoubts(findings);
        var joined = given?.Attach(network, hubs.Select(hub => attacher.ComponentOf(hub)!.Value), settings, findings);

        // The levels' fixed costs include their digging.
        var roads = new RoadGraphBuilder(network, settings, double.PositiveInfinity) { TrenchCost = 0, KeepsJunctions = given is null }
            .Build([.. attacher.Attachments, .. joined?.Select(each => (Attachment?)each.Attachment) ?? []]);
        int[] exchanges = [.. hubs.Select(hub => roads.SiteNodes[hub]).Distinct()];
        SupplySite[][] supplies = [.. media.Select((medium, level) => level == 0 || joined is null
            ? [.. (level == 0 ? exchanges : exchanges.Union(roads.Junctions)).Select(node => new SupplySite(node, medium.OpeningCost, null))]
            : joined.Index().Where(each => (feeds[each.Item.Site.Id] ?? level) == level)
                .Select(each => new SupplySite(roads.SiteNodes[list.Sites.Count + each.Index], each.Item.Site.Demand ?? medium.OpeningCost, each.Item.Site.ToString())).ToArray())];
        var area = new AccessArea(network, list, lines, Array.ConvertAll(stated, level => level ?? media.Count - 1), [.. attacher.Reasons], roads, supplies);
        area.LeaveUnsupplied(media, findings);
        return area;
    }

    /// <summary>By a concentrator site's id, the one level that it may feed; null for any.</summary>
    private static Dictionary<string, int?> LevelsFed(SiteList sites, IReadOnlyList<Medium> media, DesignJob job, Findings findings)
    {
        int?[] levels = AccessSettings.LevelWords(media, sites).Read(sites, null, job.Settings, findings).Values;
        return Array.IndexOf(levels, 0) is >= 0 and int first
            ? throw new InputException($"{sites.Sites[first].Origin}: a concentrator cannot feed {media[0].Name}, which comes from the exchanges. Give the level that it converts to, or pass the site as a hub.")
            : sites.Sites.Zip(levels, (site, level) => (site.Id, level)).ToDictionary();
    }

    /// <summary>A site needs a supply of its own level, and of each before it, on the roads that it joins.</summary>
    private void LeaveUnsupplied(IReadOnlyList<Medium> media, Findings findings)
    {
        var pieces = new Solvers.Graphs.DisjointSets(Roads.Graph.NodeCount);
        foreach (var edge in Roads.Graph.Edges)
            pieces.Join(edge.From, edge.To);
        var supplied = Array.ConvertAll(Supplies, sites => sites.Select(site => pieces.Find(site.Node)).ToHashSet());
        string?[] reasons = new string?[Reasons.Length];
        foreach (int site in Demands.ToList())
        {
            if (Array.FindIndex(supplied, 0, Levels[site] + 1, own => !own.Contains(pieces.Find(Roads.SiteNodes[site]))) is >= 0 and int lacking)
                Reasons[site] = reasons[site] = $"No concentrator site for {media[lacking].Name} lies on the roads that it joins. Add one to --concentrators.";
        }
        List.ReportUnserved(reasons, Demands.Any(), findings);
    }
}
