using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Makes sites from a layer's features, as yet without ids. No record is dropped: one without a place becomes a site
/// that says why.
/// </summary>
internal sealed class SiteImport
{
    private readonly LayerColumns columns;
    private readonly SourceLayer layer;
    private readonly SiteFields fields;
    private readonly List<Site> sites = [];

    private SiteImport(LayerColumns columns, NamedFields named)
    {
        this.columns = columns;
        layer = columns.Layer;
        fields = new SiteFields(columns, named);
    }

    /// <param name="columns">Those of the layer, which is in longitude and latitude.</param>
    /// <param name="named">The fields that the settings name.</param>
    /// <param name="unit">What demand means to the chain.</param>
    /// <param name="findings">Is told which fields were used.</param>
    public static List<Site> Read(LayerColumns columns, NamedFields named, DemandUnit unit, Findings findings)
    {
        var import = new SiteImport(columns, named);
        var demand = new StatedDemand(columns, named.Find(SiteSettings.DemandField, columns), unit, findings);
        foreach (var (feature, stated) in columns.Layer.Features.Zip(demand.Values))
            import.AddSites(feature, stated);

        import.RequireAnyPlace();
        import.NoteWhatWasRead(demand.Source, findings);
        return import.sites;
    }

    /// <summary>Adds a site for each place of a feature, or one without a place if it has none.</summary>
    private void AddSites(Feature feature, double? demand)
    {
        var address = fields.ReadAddress(feature);
        string name = fields.Name?.Text(feature) ?? "";
        var site = new Site(Id: "", name.Length > 0 ? name : address.ToString(), Place: null)
        {
            Origin = layer.Describe(feature),
            OwnId = fields.Id?.Text(feature) ?? "",
            Demand = demand,
            DemandSource = demand is null ? DemandSource.Default : DemandSource.Stated,
            Address = address,
            HubName = fields.Hub?.Text(feature) ?? "",
            Record = feature,
            Columns = columns,
        };

        var places = Part.PlacesOf(feature.Parts);
        if (places.Count == 0)
            sites.Add(site with { Fault = WhyPlaceless(feature) });
        foreach (var place in places)
            sites.Add(site with { Place = place });
    }

    private static string WhyPlaceless(Feature feature)
    {
        if (feature.Fault is not null)
            return feature.Fault;
        return feature.Parts.Length > 0 ? "it is a line, not a point or an outline" : "it has no coordinates";
    }

    private void RequireAnyPlace()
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

    private void NoteWhatWasRead(string? demandSource, Findings findings)
    {
        string count = Spelling.Count(sites.Count, "site");
        string source = columns.Convention == ConventionTable.Usual ? "" : $" from {columns.Convention.Source}";
        string names = DescribeSource(fields.Name, otherwise: fields.HasAddresses ? "from the addresses" : "not found");
        string ids = DescribeSource(fields.Id, otherwise: "made up");
        string demand = demandSource is null ? "not stated" : $"from {demandSource}";
        findings.Note($"{layer.Name}: {count}{source}; names {names}, ids {ids}, demand {demand}.");

        if (sites.Count > layer.Features.Count)
        {
            findings.Note(
                $"{layer.Name}: each point of a multipoint is a site of its own, with the whole demand of its record."
            );
        }
    }

    private static string DescribeSource(Column? column, string otherwise) =>
        column is null ? otherwise : $"from '{column.Name}'";
}
