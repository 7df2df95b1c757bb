using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>From a layer's features to sites. No record is dropped: one without a place becomes a site that says why.</summary>
internal static class SiteImport
{
    private static readonly string[] IdNames =
    [
        "id",
        "siteid",
        "uid",
        "uuid",
        "code",
        "sitecode",
        "geonameid",
        "osmid",
        "osmwayid",
        "objectid",
        "fid",
        "gid",
    ];

    private static readonly string[] NameNames =
    [
        "name",
        "sitename",
        "placename",
        "town",
        "city",
        "community",
        "place",
        "site",
        "locality",
        "label",
        "title",
        "nom",
        "nombre",
        "nome",
        "naam",
        "ort",
        "address",
    ];

    /// <param name="layer">The placed layer.</param>
    /// <param name="settings">May name the fields.</param>
    /// <param name="unit">What demand means to the chain.</param>
    /// <param name="asHubs">Whether they are hubs, whose file need not have the fields that were named for the sites.</param>
    /// <param name="takenIds">Ids in use already; the new ones are added.</param>
    /// <param name="findings">Is told which fields were used.</param>
    public static List<Site> Read(
        SourceLayer layer,
        SettingValues settings,
        DemandUnit unit,
        bool asHubs,
        HashSet<string> takenIds,
        Findings findings
    )
    {
        string? Field(Setting<string> setting, params string[] usual) =>
            layer.Field(
                settings.Get(setting) is { Length: > 0 } named
                && (!asHubs || layer.FieldLike(Spelling.Plain(named)) is not null)
                    ? named
                    : null,
                settings.SourceOf(setting),
                usual
            );
        string? id = Field(SiteSettings.IdField, IdNames),
            name = Field(SiteSettings.NameField, NameNames);
        string? demand = Field(SiteSettings.DemandField, unit.UsualFields),
            hub = Field(SiteSettings.HubField, "hub", "hubname");

        List<Site> sites = [];
        foreach (var (feature, asked) in layer.Features.Zip(unit.Read(layer, demand, findings)))
        {
            sites.AddRange(
                Part.PlacesOf(feature.Parts)
                    .Cast<GeoPoint?>()
                    .DefaultIfEmpty()
                    .Select(place => new Site("", feature.Text(name), place)
                    {
                        Origin = layer.Where(feature),
                        OwnId = feature.Text(id),
                        Fault = place is not null
                            ? null
                            : feature.Fault
                                ?? (
                                    feature.Parts.Length > 0
                                        ? "it is a line, not a point or an outline"
                                        : "it has no coordinates"
                                ),
                        Demand = asked,
                        HubName = feature.Text(hub),
                        Record = feature,
                    })
            );
        }
        if (!sites.Exists(site => site.Place is not null))
        {
            throw new InputException(
                $"{layer.Name} holds no sites: {(sites.Count == 0 ? "it has no records" : $"in {layer.RecordNoun} {layer.Features[0].Number}, {sites[0].Fault}")}. "
                    + (
                        layer.Features is [{ Fault: not null }, ..]
                            ? "Correct the coordinates, or name other columns."
                            : "Give a layer of points or building outlines."
                    )
            );
        }

        string Used(string what, string? field, string otherwise) =>
            field is null ? $"{what} {otherwise}" : $"{what} from '{field}'";
        findings.Note(
            $"{layer.Name}: {Spelling.Count(sites.Count, "site")}; {Used("names", name, "not found")}, {Used("ids", id, "made up")}, {Used("demand", demand, asHubs ? "none of their own" : "by default")}."
        );
        if (sites.Count > layer.Features.Count)
            findings.Note(
                $"{layer.Name}: each point of a multipoint is a site of its own, with the whole demand of its record."
            );
        return WithIds(sites, asHubs ? "H" : "S", takenIds, layer.Name, findings);
    }

    private static List<Site> WithIds(
        List<Site> sites,
        string prefix,
        HashSet<string> taken,
        string file,
        Findings findings
    )
    {
        bool[] own =
        [
            .. sites.Select(site =>
                site.OwnId.Length > 0
                && !site.OwnId.Any(c => c == ',' || char.IsControl(c))
                && !CsvTableWriter.LooksLikeFormula(site.OwnId)
                && taken.Add(site.OwnId)
            ),
        ];
        var replaced = sites.Where((site, i) => !own[i] && site.OwnId.Length > 0).ToList();
        if (replaced.Count > 0)
        {
            findings.Warn(
                $"{file}: {Spelling.Count(replaced.Count, "site")} got a new id, as the own one is taken, holds a comma or starts like a formula "
                    + $"(the first is '{replaced[0].OwnId}'). The own ids stay among the attributes."
            );
        }
        return
        [
            .. sites.Select(
                (site, i) => site with { Id = own[i] ? site.OwnId : FieldNames.Claim($"{prefix}{i + 1}", taken) }
            ),
        ];
    }
}
