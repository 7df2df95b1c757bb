using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A job's sites, the hubs among them by their positions, and the layers that the sites came from.</summary>
internal sealed record SiteList(List<Site> Sites, List<int> Hubs, IReadOnlyList<LayerColumns> Layers)
{
    // Messages name this many unserved sites. The layers name them all.
    private const int MostUnservedNamed = 3;

    public IEnumerable<string> HubIds => Hubs.Select(hub => Sites[hub].Id);

    /// <summary>What messages call the files of the sites.</summary>
    public string Name => NameOf(Layers);

    public static SiteList Read(DesignContext context, DemandUnit unit, SearchBudget budget)
    {
        budget.Report(RunActivity.Reading, 0);
        var findings = context.Findings;
        var read = context.Job.Sites.Select(source => source.Read(findings, context.Inputs, budget)).ToList();
        var layers = Prepare(read, findings);
        var named = new NamedFields(context.Settings, layers);

        List<Site> sites = [];
        foreach (var columns in layers)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            sites.AddRange(SiteImport.Read(columns, named, unit, findings));
        }

        HashSet<string> takenIds = [];
        sites = SiteIds.Assign(RepeatedSites.Remove(sites, findings), prefix: "S", takenIds, NameOf(layers), findings);
        var hubsFromFile = ReadHubsFile(context, named, unit, budget);
        var hubs = HubChoice.Resolve(
            sites,
            EarlierSites.PlaceHubs(context.Job.Hubs, sites, context.Plant),
            hubsFromFile,
            takenIds
        );
        return new SiteList(sites, hubs, layers);
    }

    /// <summary>Makes layers ready to be read as sites.</summary>
    public static List<LayerColumns> Prepare(List<SourceLayer> layers, Findings findings)
    {
        var places = layers.ConvertAll(layer => LinesAmongSites.Remove(layer, findings));
        return AttributeLimit.Apply(places, findings).ConvertAll(layer => new LayerColumns(layer));
    }

    public void PickHubIfNone(RoadNetwork network, SettingValues settings, Findings findings)
    {
        if (Hubs.Count > 0)
            return;
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        if (HubChoice.FindMostCentral(Sites, network, maxLateral) is not { } hub)
            throw new NoDesignException(
                $"No site lies within {Units.FormatLength(maxLateral)} of a road. Raise --max-lateral."
            );
        Hubs.Add(hub);
        findings.Note(
            $"No hub was given, so the most central site is the hub: {Sites[hub]}. Choose another with --hub."
        );
    }

    /// <summary>Tells of the sites that have a reason for being left out.</summary>
    /// <exception cref="NoDesignException">There is no site to connect.</exception>
    public void ReportUnserved(IEnumerable<string?> reasons, bool isAnyToConnect, Findings findings)
    {
        List<UnservedSite> unserved = [];
        foreach (var (site, reason) in Sites.Zip(reasons))
        {
            if (reason is not null)
                unserved.Add(new UnservedSite(site, reason));
        }
        if (!isAnyToConnect)
            throw new NoDesignException($"There is nothing to connect. {WhyNothingToConnect(unserved)}");

        foreach (var each in unserved)
            findings.AddProblem(Severity.Error, each.Message, each.Site.Place);
        WarnOf(unserved, findings);
    }

    private static string NameOf(IEnumerable<LayerColumns> layers) =>
        string.Join(" and ", layers.Select(columns => columns.Layer.Name));

    private static List<Site> ReadHubsFile(
        DesignContext context,
        NamedFields named,
        DemandUnit unit,
        SearchBudget budget
    )
    {
        if (!context.Job.Files.TryGetValue("hubs", out var file))
            return [];
        var layer = file.Read(context.Findings, context.Inputs, budget);
        var columns = Prepare([layer], context.Findings)[0];
        var hubs = SiteImport.Read(columns, named, unit, context.Findings);
        return SiteIds.Assign(hubs, prefix: "H", takenIds: [], layer.Name, context.Findings);
    }

    private string WhyNothingToConnect(List<UnservedSite> unserved)
    {
        if (Sites.Count == 1)
            return "The only site is the hub: add sites, or give a hub elsewhere with --hub LON,LAT.";
        if (unserved.Count == 0)
            return "Every site is a hub, or lies at one.";
        return string.Join(' ', unserved.Take(MostUnservedNamed).Select(each => $"{each.Site}: {each.Reason}"));
    }

    private static void WarnOf(List<UnservedSite> unserved, Findings findings)
    {
        foreach (var each in unserved.Take(MostUnservedNamed))
            findings.Warn(each.Message);
        if (unserved.Count > MostUnservedNamed)
        {
            string moreSitesAre = Spelling.Count(unserved.Count - MostUnservedNamed, "more site is", "more sites are");
            findings.Warn($"{moreSitesAre} not served. The sites layer gives each one's reason.");
        }
    }

    private readonly record struct UnservedSite(Site Site, string Reason)
    {
        /// <summary>Names need not be unique, so it points to the record too.</summary>
        public string Message =>
            Reason.Contains(Site.Origin, StringComparison.Ordinal)
                ? $"{Site} is not served. {Reason}"
                : $"{Site} is not served. {Reason} See {Site.Origin}.";
    }
}
