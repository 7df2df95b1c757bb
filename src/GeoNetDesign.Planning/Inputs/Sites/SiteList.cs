using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A job's sites, the hubs among them by their positions, and the layer that the sites came from.</summary>
internal sealed record SiteList(List<Site> Sites, List<int> Hubs, SourceLayer Layer)
{
    public IEnumerable<string> HubIds => Hubs.Select(hub => Sites[hub].Id);

    public static SiteList Read(DesignContext work, DemandUnit unit, SearchBudget effort)
    {
        var (job, _, inputs, findings) = work;
        effort.Report("Reading", 0);
        HashSet<string> ids = [];
        var layer = job.Sites.Read(findings, inputs, effort);
        var sites = SiteImport.Read(layer, job.Settings, unit, asHubs: false, ids, findings);
        var listed = job.Files.TryGetValue("hubs", out var file)
            ? SiteImport.Read(file.Read(findings, inputs, effort), job.Settings, unit, asHubs: true, [], findings)
            : [];
        return new(sites, HubChoice.Resolve(sites, job.Hubs, listed, ids), layer);
    }

    public void PickHubIfNone(RoadNetwork network, SettingValues settings, Findings findings)
    {
        if (Hubs.Count > 0)
            return;
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        Hubs.Add(
            HubChoice.MostCentral(Sites, network, maxLateral)
                ?? throw new NoDesignException(
                    $"No site lies within {Units.Show(maxLateral)} of a road. Raise --max-lateral."
                )
        );
        findings.Note(
            $"No hub was given, so the most central site is the hub: {Sites[Hubs[0]]}. Choose another with --hub."
        );
    }

    /// <summary>Tells of the sites that have a reason for being left out, and refuses to go on without any to connect.</summary>
    public void ReportUnserved(IEnumerable<string?> reasons, bool isAnyToConnect, Findings findings)
    {
        var unserved = Sites
            .Zip(reasons, (site, reason) => (Site: site, Reason: reason))
            .Where(site => site.Reason is not null)
            .ToList();
        if (!isAnyToConnect)
        {
            throw new NoDesignException(
                "There is nothing to connect. "
                    + (
                        Sites.Count == 1
                            ? "The only site is the hub: add sites, or give a hub elsewhere with --hub LON,LAT."
                        : unserved.Count == 0 ? "Every site is a hub, or lies at one."
                        : string.Join(' ', unserved.Take(3).Select(site => $"{site.Site}: {site.Reason}"))
                    )
            );
        }
        foreach (var (site, reason) in unserved)
            findings.Mark(Severity.Error, $"{site} is not served. {reason}", site.Place);
        foreach (var (site, reason) in unserved.Take(3))
            findings.Warn($"{site} is not served. {reason}");
        if (unserved.Count > 3)
            findings.Warn(
                $"{Spelling.Count(unserved.Count - 3, "more site is", "more sites are")} not served. The sites layer gives each one's reason."
            );
    }
}
