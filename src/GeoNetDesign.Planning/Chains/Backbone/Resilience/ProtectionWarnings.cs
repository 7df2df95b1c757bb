using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Resilience;

/// <summary>Tells of the sites that had to be protected and are not, and of long second laterals.</summary>
internal sealed class ProtectionWarnings(
    BackboneNetwork network,
    CutLosses losses,
    Protection protection,
    Findings findings
)
{
    private string WithinSeparation => $"within {Units.FormatLength(protection.Separation)} of each other";

    public void Report(SettingValues settings)
    {
        if (!protection.IsWanted)
            return;
        ReportExposedSites();
        ReportLongSecondLaterals(settings.Get(SiteSettings.LongLateral));
    }

    private void ReportExposedSites()
    {
        var exposed = ListExposedSites().OrderByDescending(site => site.Exposure.Metres).ToList();
        if (exposed.Count == 0)
            return;

        foreach (var (site, exposure) in exposed)
        {
            string causes = string.Join(", and on ", ListCauses(exposure));
            findings.AddProblem(Severity.Warning, $"{site.NameOrId} depends on {causes}.", site.Points[0]);
        }
        MarkSideBySide(exposed);
        findings.Warn(string.Join(' ', Summarise(exposed)));
    }

    private IEnumerable<ExposedSite> ListExposedSites()
    {
        foreach (var (position, site) in network.Sites.Index())
        {
            if (protection.IsRequired(position) && losses.BySite[position] is { IsProtected: false } exposure)
                yield return new ExposedSite(site, exposure);
        }
    }

    private IEnumerable<string> ListCauses(SiteExposure exposure)
    {
        if (exposure.IsOnRadio)
            yield return "one radio link";
        if (exposure.WithoutWayRound > 0)
        {
            yield return $"{Units.FormatLength(exposure.WithoutWayRound)} of trench "
                + "with no way round that was found within the reach and the delay limit";
        }
        if (exposure.SideBySide.Count > 0)
            yield return $"{Units.FormatLength(exposure.SideBySideMetres)} where two routes run {WithinSeparation}";
    }

    private IEnumerable<string> Summarise(List<ExposedSite> exposed)
    {
        yield return $"{Spelling.Count(exposed.Count, "site is", "sites are")} not protected all the way, "
            + "as the roads have no second way there, or none was found within the rules.";

        int sideBySide = exposed.Count(site => site.Exposure.SideBySide.Count > 0);
        if (sideBySide > 0)
            yield return $"For {sideBySide:N0}, two routes run {WithinSeparation} ({BackboneSettings.Separation.Key}).";
        int onRadio = exposed.Count(site => site.Exposure.IsOnRadio);
        if (onRadio > 0)
            yield return $"Of them, {Spelling.Count(onRadio, "hangs", "hang")} on one radio link.";

        var (worst, exposure) = exposed[0];
        if (exposure.Metres > 0)
            yield return $"The most exposed is {worst.NameOrId}, along {Units.FormatLength(exposure.Metres)}.";
        yield return "See the problems layer.";
    }

    /// <summary>No layer shows where routes run side by side, so each site's longest stretch is marked.</summary>
    private void MarkSideBySide(List<ExposedSite> exposed)
    {
        var stretchesOfSites = exposed.Select(site => site.Exposure.SideBySide).Where(stretches => stretches.Count > 0);
        var longest = stretchesOfSites.Select(stretches => stretches.MaxBy(stretch => stretch.Metres));
        foreach (var stretch in LineStretch.Merge(longest))
        {
            var trench = network.Trenches[stretch.Line];
            string message =
                $"A main route and its spare run {WithinSeparation} along {Units.FormatLength(stretch.Metres)} "
                + $"of {trench.Id}. Check the roads for another way.";
            findings.AddProblem(Severity.Warning, message, stretch.CutFrom(trench.Points).Middle());
        }
    }

    /// <summary>The import tells of each site's first lateral. Whether its second is dug shows only now.</summary>
    private void ReportLongSecondLaterals(double longLateral)
    {
        var laterals = network.Trenches.Where(IsLateral).ToList();
        var byFirstNode = laterals.ToLookup(trench => trench.FromNode);
        var byLastNode = laterals.ToLookup(trench => trench.ToNode);

        int count = 0;
        foreach (var site in network.Sites.Where(site => site.IsServed).DistinctBy(site => site.Node))
        {
            List<Trench> own = [.. byFirstNode[site.Node], .. byLastNode[site.Node]];
            var second = own.Count > 1 ? own.MaxBy(trench => trench.Metres) : null;
            if (second is not { IsToSite: true, IsDug: true } || second.Metres <= longLateral)
                continue;
            string message =
                $"{site.NameOrId} has a second lateral of {Units.FormatLength(second.Metres)}. "
                + "Check that it can be dug, or lower --max-lateral.";
            findings.AddProblem(Severity.Warning, message, second.Points.Middle());
            count++;
        }
        if (count == 0)
            return;
        string sites = Spelling.Count(count, "site has", "sites have");
        findings.Warn($"{sites} a second lateral over {Units.FormatLength(longLateral)}. See the problems layer.");
    }

    /// <summary>That of an earlier phase comes back as a duct.</summary>
    private static bool IsLateral(Trench trench) => trench.IsToSite || trench.Construction == Construction.Existing;

    private sealed record ExposedSite(BackboneSite Site, SiteExposure Exposure);
}
