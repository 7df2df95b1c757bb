using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Ftth;

/// <summary>A place for a cabinet that the planner gave.</summary>
internal sealed record CabinetSite(Site Site, int Node, int Capacity);

/// <summary>The input of an FTTH design, read and joined to the roads. The arrays are by site; a later stage may add a reason.</summary>
internal sealed record Premises(RoadNetwork Network, SiteList List, int[] Homes, string?[] Reasons, RoadGraph Roads, int[] Exchanges, CabinetSite[]? Cabinets)
{
    public static Premises Import(DesignJob job, Findings findings, List<Input> inputs, Effort effort)
    {
        var settings = job.Settings;
        var list = SiteList.Read(job, FtthSettings.Demand, findings, inputs, effort);
        int[] homes = FloorAreas.Demands(list, "homes", settings.Get(FtthSettings.AreaPerHome), settings.Get(FtthSettings.DefaultHomes), settings, findings);
        var given = job.Files.TryGetValue("cabinets", out var file) ? FacilitySites.Read(file, "cabinet", FtthSettings.CabinetCapacity, settings, findings, inputs, effort) : null;
        var network = RoadImport.Network(job.Roads.Read(findings, inputs, effort), settings, findings, effort);

        effort.Report("Attaching sites", 0);
        var (attacher, exchanges) = Town.Attach(list, homes, network, settings, findings);
        attacher.MarkDoubts(findings);
        var joined = given?.Attach(network, exchanges.Select(hub => attacher.ComponentOf(hub)!.Value), settings, findings);
        var roads = new RoadGraphBuilder(network, settings, double.PositiveInfinity).Build([.. attacher.Attachments, .. joined?.Select(each => (Attachment?)each.Attachment) ?? []]);
        var cabinets = joined?.Select((each, i) => new CabinetSite(each.Site, roads.SiteNodes[list.Sites.Count + i], (int?)each.Site.Demand ?? settings.Get(FtthSettings.Capacity))).ToArray();
        return new Premises(network, list, homes, [.. attacher.Reasons], roads, [.. exchanges.Select(hub => roads.SiteNodes[hub]).Distinct()], cabinets);
    }
}
