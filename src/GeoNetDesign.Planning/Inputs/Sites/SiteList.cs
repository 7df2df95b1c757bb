using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A job's sites, the hubs among them by their positions, and the layer that the sites came from.</summary>
internal sealed record SiteList(List<Site> Sites, List<int> Hubs, SourceLayer Layer)
{
    // Messages name this many unserved sites. The layers name them all.
    private const int MostUnservedNamed = 3;

    public IEnumerable<string> HubIds => Hubs.Select(hub => Sites[hub].Id);

    public static SiteList Read(DesignContext context, DemandUnit unit, SearchBudget budget)
    {
        budget.Report(RunActivity.Reading, 0);
        HashSet<string> takenIds = [];
        var layer = context.Job.Sites.Read(context.Findings, context.Inputs, budget);
        var sites = SiteImport.Read(layer, context.Settings, unit, asHubs: false, takenIds, context.Findings);
        var hubsFromFile = ReadHubsFile(context, unit, budget);
        var hubs = HubChoice.Resolve(sites, context.Job.Hubs, hubsFromFile, takenIds);
        return new SiteList(sites, hubs, layer);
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

    private static List<Site> ReadHubsFile(DesignContext context, DemandUnit unit, SearchBudget budget)
    {
        if (!context.Job.Files.TryGetValue("hubs", out var file))
            return [];
        var layer = file.Read(context.Findings, context.Inputs, budget);
        return SiteImport.Read(layer, context.Settings, unit, asHubs: true, takenIds: [], context.Findings);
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
        public string Message => $"{Site} is not served. {Reason}";
    }
}
