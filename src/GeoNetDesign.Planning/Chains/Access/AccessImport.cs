using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Reads a town, the level that each site needs, and where each level may be fed.</summary>
internal sealed class AccessImport
{
    private readonly IReadOnlyList<Medium> media;
    private readonly SiteList list;
    private readonly WordField<int> levelWords;

    private AccessImport(IReadOnlyList<Medium> media, SiteList list)
    {
        this.media = media;
        this.list = list;
        string expected = $"{NamesOf(media)}, or a number from 1 to {media.Count}";
        levelWords = new WordField<int>(
            "level",
            expected,
            ["accesslevel", "medium", "level"],
            (text, _) => ParseLevel(text),
            Math.Min
        );
    }

    public static AccessInput Read(DesignContext context, IReadOnlyList<Medium> media, SearchBudget budget)
    {
        var sites = TownImport.ReadSites(context, TownDemand.Lines, budget);
        var import = new AccessImport(media, sites.List);
        int[] siteLevels = import.ReadSiteLevels(context);

        // A wrong level of a concentrator is told now, before the roads are read.
        foreach (var site in context.Plant.FacilitySites)
            import.FedLevel(site);

        var layout = new TownLayout(Concentrator.Kind)
        {
            TrenchCost = media[^1].FixedPerMetre,
            DearestTrench = new TrenchPrice(media.Max(medium => medium.FixedPerMetre)),
            KeepsJunctions = true,
        };
        var town = TownImport.JoinToRoads(context, sites, layout, budget);
        SupplyCandidates[] supplies =
        [
            .. Enumerable.Range(0, media.Count).Select(level => import.FindSupplies(town, level)),
        ];

        var input = new AccessInput(town, town.UsableRoads(), media, supplies, siteLevels);
        LeaveUnsupplied(input, context.Findings);
        return input;
    }

    private static string NamesOf(IEnumerable<Medium> media) =>
        string.Join(" or ", media.Select(medium => medium.Name));

    /// <summary>A site needs a supply of its own level, and of each before it, on the roads that it joins.</summary>
    private static void LeaveUnsupplied(AccessInput input, Findings findings)
    {
        var town = input.Town;
        var pieces = new DisjointSets(input.Roads.Graph.NodeCount);
        foreach (var edge in input.Roads.Graph.Edges)
            pieces.Join(edge.From, edge.To);
        var suppliedPieces = Array.ConvertAll(input.Supplies, level => level.Nodes.Select(pieces.Find).ToHashSet());

        string?[] newReasons = new string?[town.Reasons.Length];
        foreach (int site in town.SitesToServe.ToList())
        {
            int piece = pieces.Find(input.Roads.SiteNodes[site]);
            int lacking = Array.FindIndex(suppliedPieces, supplied => !supplied.Contains(piece));
            if (lacking < 0 || lacking > input.SiteLevels[site])
                continue;
            newReasons[site] = NoSupplyReason(input.Media[lacking]);
            town.Reasons[site] = newReasons[site];
        }
        if (Array.Exists(newReasons, reason => reason is not null))
            town.List.ReportUnserved(newReasons, town.SitesToServe.Any(), findings);
    }

    private static string NoSupplyReason(Medium medium) =>
        $"No concentrator site for {medium.Name} lies on the roads that it joins. Add one to --concentrators.";

    /// <summary>A level from its name, or from its number counted from 1. Null if the text is neither.</summary>
    private int? ParseLevel(string text)
    {
        for (int level = 0; level < media.Count; level++)
        {
            if (string.Equals(media[level].Name, text, StringComparison.OrdinalIgnoreCase))
                return level;
        }
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int number) || number < 1 || number > media.Count)
            return null;

        return number - 1;
    }

    private int[] ReadSiteLevels(DesignContext context)
    {
        var (field, stated) = levelWords.Read(list, AccessSettings.LevelField, context.Settings, context.Findings);
        string byField = field is null ? "" : $"the level that '{field}' says, or else ";
        context.Findings.Note($"{list.Name}: sites need {byField}{media[^1].Name}.");
        int? StandingLevel(Site site) => site.Standing is AccessSite standing ? ParseLevel(standing.Level) : null;
        return [.. list.Sites.Zip(stated, (site, level) => level ?? StandingLevel(site) ?? media.Count - 1)];
    }

    /// <summary>
    /// The level that one of the planner's concentrators feeds. Null if it may feed any but the first.
    /// </summary>
    private int? FedLevel(FacilitySite site)
    {
        if (site.Level.Length == 0)
            return null;

        // Only a design can hold a supply of the first level: the use of its exchange.
        int? level = ParseLevel(site.Level);
        if (level > 0 || (level == 0 && site.IsFromDesign))
            return level;
        throw new InputException(
            $"{site.Origin}: a concentrator cannot feed '{site.Level}'. "
                + $"Give the level that it converts to ({NamesOf(media.Skip(1))}), or leave that empty."
        );
    }

    private SupplyCandidates FindSupplies(Town town, int level)
    {
        bool Feeds(FacilitySite site) => FedLevel(site) is { } fed ? fed == level : level > 0;

        var terms = town.Facilities.For(Feeds);
        if (level == 0)
            return new SupplyCandidates(town.Exchanges, terms);

        var candidates = town.Exchanges.Union(town.Roads.Junctions).Union(terms.Sites.Keys);
        return new SupplyCandidates([.. candidates.Where(terms.Allows)], terms);
    }
}
