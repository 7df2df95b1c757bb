using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Finds the one site that a user means by a name or an id. It takes the text as written if that fits any site, and
/// otherwise in any case and accents.
/// </summary>
/// <param name="sites">All sites.</param>
/// <param name="among">The positions of those that may be meant.</param>
/// <param name="noun">What messages call them, such as "hub".</param>
internal sealed class SiteFinder(IReadOnlyList<Site> sites, IReadOnlyList<int> among, string noun)
{
    // One site's id may be another's name, so this prefix asks for an id.
    private const string IdPrefix = "id:";

    private const int MostSitesListed = 10;

    private readonly Lazy<ILookup<string, int>> byExactName = new(() => BuildIndex(sites, among, name => name));
    private readonly Lazy<ILookup<string, int>> byPlainName = new(() => BuildIndex(sites, among, Spelling.Plain));

    public SiteFinder(IReadOnlyList<Site> sites)
        : this(sites, [.. Enumerable.Range(0, sites.Count)], "site") { }

    public bool HasExactMatch(string name) => byExactName.Value.Contains(name.Trim());

    /// <summary>Returns the site's position among all sites.</summary>
    /// <param name="name">What the user wrote.</param>
    /// <param name="source">Where they wrote it.</param>
    /// <param name="remedy">What to do if there is no such site.</param>
    public int Find(string name, string source, string remedy)
    {
        name = name.Trim();
        List<int> found = HasExactMatch(name)
            ? [.. byExactName.Value[name]]
            : [.. byPlainName.Value[Spelling.Plain(name)]];
        if (found.Count == 0)
            throw NotFound(name, source, remedy);
        if (found.Count > 1)
            throw Ambiguous(name, source, found);
        return found[0];
    }

    private InputException NotFound(string name, string source, string remedy)
    {
        string problem = $"{source}: no {noun} is called '{name}'";
        if (among.All(site => sites[site].Name.Length == 0))
        {
            return new InputException(
                $"{problem}, as none has a name. Say which field holds the names with --name-field. {remedy}"
            );
        }
        var knownNames = byExactName.Value.Select(group => group.Key);
        return new InputException($"{problem}.{Spelling.Suggest(name, knownNames)} {remedy}");
    }

    private InputException Ambiguous(string name, string source, List<int> found)
    {
        string choices = Spelling.List(found.Select(site => Describe(sites[site])), MostSitesListed);
        return new InputException(
            $"{source}: {found.Count} {noun}s have the name or id '{name}'. Give the one you mean as {choices}."
        );
    }

    private static string Describe(Site site)
    {
        string place = site.Place?.ToString() ?? "no place";
        return $"{IdPrefix}{site.Id} ({place}; {site.Origin})";
    }

    private static ILookup<string, int> BuildIndex(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> among,
        Func<string, string> toKey
    )
    {
        var entries = among.SelectMany(site => KeysOf(sites[site], toKey), (site, key) => new Entry(key, site));
        return entries.ToLookup(entry => entry.Key, entry => entry.Site);
    }

    private static IEnumerable<string> KeysOf(Site site, Func<string, string> toKey)
    {
        string[] names = [site.Name, site.Id, site.OwnId, IdPrefix + site.Id];
        return names.Select(toKey).Distinct().Where(key => key.Length > 0);
    }

    private readonly record struct Entry(string Key, int Site);
}
