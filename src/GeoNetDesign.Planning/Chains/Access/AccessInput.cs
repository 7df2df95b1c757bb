using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The nodes where a level may be fed, by an exchange for the first and else by a concentrator, and the terms there.</summary>
internal sealed record Supplies(int[] Nodes, FacilityTerms Terms);

/// <summary>The input of an access design, read and joined to the roads. <paramref name="Supplies"/> is by level, and the other arrays by site.</summary>
internal sealed record AccessInput(
    RoadNetwork Network,
    SiteList List,
    int[] Lines,
    int[] Levels,
    string?[] Reasons,
    RoadGraph Roads,
    Supplies[] Supplies
)
{
    /// <summary>The sites that are to be served.</summary>
    public IEnumerable<int> Demands =>
        Enumerable.Range(0, Lines.Length).Except(List.Hubs).Where(site => Reasons[site] is null);

    public static AccessInput Import(DesignContext work, IReadOnlyList<Medium> media, SearchBudget effort)
    {
        var (settings, findings) = (work.Settings, work.Findings);
        var list = SiteList.Read(work, LineDemand.Unit, effort);
        int[] lines = LineDemand.Of(list, settings, findings);
        var words = AccessSettings.LevelWords(media, list);
        var (field, stated) = words.Read(list, AccessSettings.LevelField, settings, findings);
        findings.Note(
            $"{list.Layer.Name}: sites need {(field is null ? "" : $"the level that '{field}' says, or else ")}{media[^1].Name}."
        );
        int? LevelOf(FacilitySite spot) =>
            spot.Level.Length == 0 ? null
            : words.Parse(spot.Level, "") is { } level && (level > 0 || spot.IsFromDesign) ? level
            : throw new InputException(
                $"{spot.Origin}: a concentrator cannot feed '{spot.Level}'. Give the level that it converts to ({string.Join(" or ", media.Skip(1).Select(medium => medium.Name))}), or leave that empty."
            );
        work.Plant.FacilitySites.ForEach(spot => LevelOf(spot));
        var planted = new RoadsWithPlant(
            RoadImport.Network(work, effort),
            work.Plant,
            isTown: true,
            settings,
            findings,
            effort
        );

        effort.Report("Attaching sites", 0);
        var (attacher, hubs) = Town.Attach(list, lines, planted, settings, findings);
        attacher.MarkDoubts(findings);
        var builder = new RoadGraphBuilder(planted.Network, settings, double.PositiveInfinity)
        {
            TrenchCost = media[^1].FixedPerMetre,
            KeepsJunctions = true,
        };
        var (roads, terms) = planted.Build(builder, attacher, AccessLayers.Concentrators.Name, findings);
        int[] exchanges = [.. hubs.Select(hub => roads.SiteNodes[hub]).Distinct()];
        Supplies[] supplies =
        [
            .. media
                .Select((_, level) => terms.For(spot => (LevelOf(spot) ?? Math.Max(1, level)) == level))
                .Select(
                    (own, level) =>
                        new Supplies(
                            level == 0
                                ? exchanges
                                : [.. exchanges.Union(roads.Junctions).Union(own.Sites.Keys).Where(own.Allows)],
                            own
                        )
                ),
        ];
        var area = new AccessInput(
            planted.Network,
            list,
            lines,
            Array.ConvertAll(stated, level => level ?? media.Count - 1),
            [.. attacher.Reasons],
            planted.UsableFor(roads, lines.Length),
            supplies
        );
        area.LeaveUnsupplied(media, findings);
        return area;
    }

    /// <summary>A site needs a supply of its own level, and of each before it, on the roads that it joins.</summary>
    private void LeaveUnsupplied(IReadOnlyList<Medium> media, Findings findings)
    {
        var pieces = new Solvers.Graphs.DisjointSets(Roads.Graph.NodeCount);
        foreach (var edge in Roads.Graph.Edges)
            pieces.Join(edge.From, edge.To);
        var supplied = Array.ConvertAll(Supplies, level => level.Nodes.Select(pieces.Find).ToHashSet());
        string?[] reasons = new string?[Reasons.Length];
        foreach (int site in Demands.ToList())
        {
            if (
                Array.FindIndex(supplied, 0, Levels[site] + 1, own => !own.Contains(pieces.Find(Roads.SiteNodes[site])))
                is >= 0
                    and int lacking
            )
                Reasons[site] = reasons[site] =
                    $"No concentrator site for {media[lacking].Name} lies on the roads that it joins. Add one to --concentrators.";
        }
        List.ReportUnserved(reasons, Demands.Any(), findings);
    }
}
