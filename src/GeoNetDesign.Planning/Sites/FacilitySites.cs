using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Settings;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Sites;

/// <summary>A layer of places where a cabinet or some other facility may stand. Each one's demand is its figure in the given unit.</summary>
internal sealed record FacilitySites(string Noun, SiteList List)
{
    public static FacilitySites Read(InputSource file, string noun, DemandUnit figure, SettingValues settings, Findings findings, List<Input> inputs, Effort effort)
    {
        var layer = file.Read(findings, inputs, effort);
        var sites = SiteImport.Read(layer, settings.With(SiteSettings.DemandField.Key, "", ""), figure, asHubs: true, [], findings);
        return new(noun, new SiteList(sites, [], layer));
    }

    /// <summary>Those that can join the roads of a hub. The others are reported.</summary>
    public List<(Site Site, Attachment Attachment)> Attach(RoadNetwork roads, IEnumerable<int> components, SettingValues settings, Findings findings)
    {
        var reached = components.ToHashSet();
        var (frontage, attacher) = (new Frontage(roads, List.Layer, reached, settings), new SiteAttacher(roads, List.Sites, settings));
        List<(Site, Attachment)> joined = [];
        List<string> faults = [];
        foreach (var (s, site) in List.Sites.Index())
        {
            if (frontage.Of(site) is { } foot)
            {
                joined.Add((site, new Attachment(site.Place!.Value, foot)));
                continue;
            }
            attacher.GiveUp(s, reached, "a hub");
            faults.Add($"The {Noun} site {site} ({site.Origin}) is not used. {attacher.Reasons[s]}");
            findings.Mark(Severity.Error, faults[^1], site.Place);
        }
        if (joined.Count == 0)
            throw new InputException($"{List.Layer.Name}: no {Noun} site joins the roads. {faults[0]} Check the layer's places and its coordinate system.");
        if (faults.Count > 0)
            findings.Warn(faults[0] + (faults.Count > 1 ? $" The problems layer has {Spelling.Count(faults.Count - 1, "more", "more")}." : ""));
        return joined;
    }
}
