using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Makes sites from a layer's features. No record is dropped: one without a place becomes a site that says why.
/// </summary>
internal static class SiteImport
{
    /// <param name="layer">The layer, in longitude and latitude.</param>
    /// <param name="settings">May name the fields.</param>
    /// <param name="unit">What demand means to the chain.</param>
    /// <param name="asHubs">Whether they are hubs, whose file need not have the fields named for the sites.</param>
    /// <param name="takenIds">The ids in use already. The new ones are added.</param>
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
        var fields = SiteFields.Find(layer, settings, unit, asHubs);
        double?[] demands = unit.Read(layer, fields.Demand, findings);
        List<Site> sites = [];
        foreach (var (feature, demand) in layer.Features.Zip(demands))
            AddSites(layer, feature, fields, demand, sites);

        RequireAnyPlace(layer, sites);
        NoteWhatWasRead(layer, sites.Count, fields, asHubs, findings);
        return SiteIds.Assign(sites, prefix: asHubs ? "H" : "S", takenIds, layer.Name, findings);
    }

    /// <summary>Adds a site for each place of a feature, or one without a place if it has none.</summary>
    private static void AddSites(
        SourceLayer layer,
        Feature feature,
        SiteFields fields,
        double? demand,
        List<Site> sites
    )
    {
        var places = Part.PlacesOf(feature.Parts);
        if (places.Count == 0)
            sites.Add(SiteAt(null));
        foreach (var place in places)
            sites.Add(SiteAt(place));

        Site SiteAt(GeoPoint? place) =>
            new(Id: "", feature.Text(fields.Name), place)
            {
                Origin = layer.Describe(feature),
                OwnId = feature.Text(fields.Id),
                Fault = place is null ? WhyPlaceless(feature) : null,
                Demand = demand,
                HubName = feature.Text(fields.Hub),
                Record = feature,
            };
    }

    private static string WhyPlaceless(Feature feature)
    {
        if (feature.Fault is not null)
            return feature.Fault;
        return feature.Parts.Length > 0 ? "it is a line, not a point or an outline" : "it has no coordinates";
    }

    private static void RequireAnyPlace(SourceLayer layer, List<Site> sites)
    {
        if (sites.Exists(site => site.Place is not null))
            return;
        string problem = "it has no records";
        string remedy = "Give a layer of points or building outlines.";
        if (sites.Count > 0)
        {
            var first = layer.Features[0];
            problem = $"in {layer.RecordNoun} {first.Number}, {sites[0].Fault}";
            if (first.Fault is not null)
                remedy = "Correct the coordinates, or name other columns.";
        }
        throw new InputException($"{layer.Name} holds no sites: {problem}. {remedy}");
    }

    private static void NoteWhatWasRead(
        SourceLayer layer,
        int siteCount,
        SiteFields fields,
        bool asHubs,
        Findings findings
    )
    {
        string names = DescribeSource(fields.Name, otherwise: "not found");
        string ids = DescribeSource(fields.Id, otherwise: "made up");
        string demand = DescribeSource(fields.Demand, otherwise: asHubs ? "none of their own" : "by default");
        findings.Note($"{layer.Name}: {Spelling.Count(siteCount, "site")}; names {names}, ids {ids}, demand {demand}.");
        if (siteCount > layer.Features.Count)
        {
            findings.Note(
                $"{layer.Name}: each point of a multipoint is a site of its own, with the whole demand of its record."
            );
        }
    }

    private static string DescribeSource(string? field, string otherwise) =>
        field is null ? otherwise : $"from '{field}'";
}
