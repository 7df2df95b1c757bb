using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>The fields of a layer that hold the sites' attributes. Each is null if the layer has none.</summary>
internal sealed record SiteFields(string? Id, string? Name, string? Demand, string? Hub)
{
    private static readonly string[] UsualIdFields =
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

    private static readonly string[] UsualNameFields =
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

    /// <summary>Takes the fields that the settings name, and otherwise those with a usual name.</summary>
    public static SiteFields Find(SourceLayer layer, SettingValues settings, DemandUnit unit, bool asHubs)
    {
        return new SiteFields(
            Id: FindField(SiteSettings.IdField, UsualIdFields),
            Name: FindField(SiteSettings.NameField, UsualNameFields),
            Demand: FindField(SiteSettings.DemandField, unit.UsualFields),
            Hub: FindField(SiteSettings.HubField, ["hub", "hubname"])
        );

        string? FindField(Setting<string> setting, string[] usualNames)
        {
            // A file of hubs need not have the fields that were named for the sites.
            string named = settings.Get(setting);
            bool applies = named.Length > 0 && (!asHubs || layer.FindField(Spelling.Plain(named)) is not null);
            return layer.ResolveField(applies ? named : null, settings.SourceOf(setting), usualNames);
        }
    }
}
