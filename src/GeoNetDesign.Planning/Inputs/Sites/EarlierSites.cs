using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Ties a job's sites to those of the design that it revises, and of its earlier phases.</summary>
internal static class EarlierSites
{
    private const double SamePlaceMetres = 0.6;

    // A site that keeps the planner's own id may also have been moved a little.
    private const double SameSiteMetres = 25;

    /// <summary>
    /// A site without an id of its own keeps the one that it had. The sites that earlier phases serve are added at the
    /// end, unless they are listed again.
    /// </summary>
    public static SiteList Apply(SiteList list, ExistingPlant plant, Findings findings)
    {
        if (plant.Predecessor is not { } predecessor)
            return list;

        var sites = KeepIds(list.Sites, predecessor.Sites);
        var takenIds = sites.Select(site => site.Id).ToHashSet();
        List<int> hubs = [.. list.Hubs];
        foreach (var phase in plant.Phases)
        {
            var listed = Match(sites, phase.Sites).Values.ToHashSet(ReferenceEqualityComparer.Instance);
            foreach (
                var standing in phase.Sites.Where(site =>
                    site.IsServed && site.Points.Length > 0 && !listed.Contains(site)
                )
            )
            {
                if (standing.IsHub)
                    hubs.Add(sites.Count);
                sites.Add(ToSite(standing, ClaimFor(standing, sites, takenIds, findings)));
            }
        }

        if (sites.Count - list.Sites.Count is > 0 and int added)
            findings.Note($"An earlier phase serves {Spelling.Count(added, "more site")}, whose service is kept.");
        if (list.Hubs.Count == 0)
            hubs.InsertRange(
                0,
                Match(sites, [.. predecessor.Sites.Where(site => site.IsHub)]).Keys.Except(hubs).ToList()
            );
        return list with { Sites = sites, Hubs = hubs };
    }

    /// <summary>A hub that only an earlier phase knows by that name or id is given by its place instead.</summary>
    public static List<string> PlaceHubs(IEnumerable<string> named, List<Site> listed, ExistingPlant plant)
    {
        string Place(string text)
        {
            bool IsCalled(string name, string id) =>
                id == text || string.Equals(name, text, StringComparison.OrdinalIgnoreCase);

            var standing = plant
                .Phases.SelectMany(phase => phase.Sites)
                .FirstOrDefault(site => site.IsServed && IsCalled(site.Name, site.Id));
            if (standing?.Points is not [var place] || listed.Exists(site => IsCalled(site.Name, site.Id)))
                return text;
            return FormattableString.Invariant($"{place.X},{place.Y}");
        }

        return [.. named.Select(Place)];
    }

    /// <summary>By a site's position, the earlier one that it is. Each earlier one is matched at most once.</summary>
    public static Dictionary<int, T> Match<T>(IReadOnlyList<Site> sites, IReadOnlyList<T> earlier)
        where T : ServedSite
    {
        var placed = earlier.Where(site => site.Points.Length > 0).DistinctBy(site => site.Id).ToList();
        var unmatched = placed.ToDictionary(site => site.Id);
        var positions = Enumerable.Range(0, sites.Count).Where(position => sites[position].Place is not null).ToList();

        Dictionary<int, T> matches = [];
        foreach (int position in positions)
        {
            var site = sites[position];
            double limit = site.Id == site.OwnId ? SameSiteMetres : SamePlaceMetres;
            if (
                unmatched.TryGetValue(site.Id, out var same)
                && Geodesic.Distance(same.Points[0], site.Place!.Value) <= limit
            )
            {
                matches[position] = same;
                unmatched.Remove(site.Id);
            }
        }

        var rest = placed.FindAll(site => unmatched.ContainsKey(site.Id));
        var index = new SegmentIndex(rest.Select(site => site.Points.Around(0)));
        foreach (int position in positions.Where(position => !matches.ContainsKey(position)))
        {
            int nearest = index.Nearest(sites[position].Place!.Value.Around(0), SamePlaceMetres);
            if (nearest >= 0 && unmatched.Remove(rest[nearest].Id))
                matches[position] = rest[nearest];
        }
        return matches;
    }

    private static List<Site> KeepIds(List<Site> sites, IReadOnlyList<ServedSite> earlier)
    {
        var matches = Match(sites, earlier);
        var ownIds = sites.Where(site => site.Id == site.OwnId).Select(site => site.Id).ToHashSet();
        HashSet<string> takenIds = [.. ownIds, .. earlier.Select(site => site.Id)];
        var placelessIds = earlier
            .Where(site => site.Points.Length == 0)
            .Select(site => site.Id)
            .Except(ownIds)
            .ToHashSet();
        int nextNumber = Math.Max(sites.Count, earlier.Count);

        Site WithId(Site site, int position)
        {
            if (site.Id == site.OwnId)
                return site;
            if (site.Place is null && placelessIds.Remove(site.Id))
                return site;
            if (matches.TryGetValue(position, out var same) && !ownIds.Contains(same.Id))
                return site with { Id = same.Id, Name = site.Record is null ? same.Name : site.Name };
            return takenIds.Add(site.Id) ? site : site with { Id = NewId() };
        }

        string NewId() => FieldNames.ClaimUnique($"S{++nextNumber}", takenIds);

        return [.. sites.Select(WithId)];
    }

    /// <summary>What is built keeps its id, so a new site with the same one has to give way.</summary>
    private static string ClaimFor(ServedSite standing, List<Site> sites, HashSet<string> takenIds, Findings findings)
    {
        string free = FieldNames.ClaimUnique(standing.Id, takenIds);
        int holder =
            free == standing.Id ? -1 : sites.FindIndex(site => site.Id == standing.Id && site.Standing is null);
        if (holder < 0)
            return free;

        findings.Warn($"{sites[holder].Origin} gets the id {free}, as an earlier phase has a {standing.Id} elsewhere.");
        sites[holder] = sites[holder] with { Id = free };
        return standing.Id;
    }

    private static Site ToSite(ServedSite standing, string id) =>
        new(id, standing.Name, standing.Points[0])
        {
            Origin = $"the site {standing.Id} of an earlier phase",
            Demand = standing.IsHub ? null : standing.Demand.Amount,
            DemandSource = standing.DemandSource,
            Use = standing.Use,
            Standing = standing,
        };
}
