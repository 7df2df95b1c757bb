using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Finds the one site that a user means by a name or an id: as written if that fits any, else in any case and accents.</summary>
internal sealed class SiteFinder(IReadOnlyList<Site> sites, IReadOnlyList<int> among, string what)
{
    // One site's id may be another's name.
    private const string IdPrefix = "id:";

    private readonly Lazy<ILookup<string, int>> exact = new(() => Index(sites, among, name => name));
    private readonly Lazy<ILookup<string, int>> plain = new(() => Index(sites, among, Spelling.Plain));

    public SiteFinder(IReadOnlyList<Site> sites)
        : this(sites, [.. Enumerable.Range(0, sites.Count)], "site") { }

    public bool Knows(string name) => exact.Value.Contains(name.Trim());

    /// <param name="name">What the user wrote.</param>
    /// <param name="source">Where they wrote it.</param>
    /// <param name="remedy">What to do if there is no such site.</param>
    public int Find(string name, string source, string remedy)
    {
        name = name.Trim();
        var found = (Knows(name) ? exact.Value[name] : plain.Value[Spelling.Plain(name)]).ToList();
        return found.Count switch
        {
            1 => found[0],
            0 when among.All(site => sites[site].Name.Length == 0) => throw new InputException(
                $"{source}: no {what} is called '{name}', as none has a name. Say which field holds the names with --name-field. {remedy}"
            ),
            0 => throw new InputException(
                $"{source}: no {what} is called '{name}'.{Spelling.Suggest(name, exact.Value.Select(group => group.Key))} {remedy}"
            ),
            _ => throw new InputException(
                $"{source}: {found.Count} {what}s have the name or id '{name}'. Give the one you mean as "
                    + Spelling.List(
                        found.Select(site =>
                            $"{IdPrefix}{sites[site].Id} ({sites[site].Place?.ToString() ?? "no place"}; {sites[site].Origin})"
                        ),
                        10
                    )
                    + "."
            ),
        };
    }

    private static ILookup<string, int> Index(
        IReadOnlyList<Site> sites,
        IReadOnlyList<int> among,
        Func<string, string> keyOf
    ) =>
        among
            .SelectMany(site =>
                new[] { sites[site].Name, sites[site].Id, sites[site].OwnId, IdPrefix + sites[site].Id }
                    .Select(keyOf)
                    .Distinct()
                    .Select(key => (key, site))
            )
            .Where(entry => entry.key.Length > 0)
            .ToLookup(entry => entry.key, entry => entry.site);
}
