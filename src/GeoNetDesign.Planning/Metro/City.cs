using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Metro;

/// <summary>The input of a metro design, read and laid out as streets. The arrays are by site.</summary>
internal sealed record City(RoadNetwork Network, SiteList List, int[] Lines, bool[] IsHighSpeed, IReadOnlyList<string?> Reasons, StreetPlan Streets)
{
    public static City Import(DesignJob job, Findings findings, List<Input> inputs, Effort effort)
    {
        var settings = job.Settings;
        var list = SiteList.Read(job, LineDemand.Unit, findings, inputs, effort);
        int[] lines = LineDemand.Of(list, settings, findings);
        bool[] isHighSpeed = SpeedClasses.Read(list, lines, settings, findings);
        double apart = settings.Get(MetroSettings.MergeJunctions);
        var (network, merged) = JunctionMerge.Of(RoadImport.Network(job.Roads.Read(findings, inputs, effort), settings, findings, effort), apart, RoadSettings.JoinsAtCrossings(settings), effort);
        if (merged > 0)
            findings.Note($"{Spelling.Count(merged, "junction is", "junctions are")} merged into another within {Units.Show(apart)}.");

        effort.Report("Attaching sites", 0);
        var (attacher, exchanges) = Town.Attach(list, lines, network, settings, findings);
        var entries = new ExchangeEntries(network, settings.Get(MetroSettings.EntryGap), settings.Get(SiteSettings.MaxLateral));
        foreach (int exchange in exchanges)
            entries.Give(exchange, list.Sites[exchange], attacher, findings);
        attacher.MarkDoubts(findings);

        var roads = new RoadGraphBuilder(network, settings, double.PositiveInfinity).Build(attacher.Attachments);
        var streets = new StreetPlan(roads, exchanges);
        if (Enumerable.Range(0, lines.Length).Except(list.Hubs).Where(site => streets.Exchanges.Contains(roads.SiteNodes[site])).ToList() is [_, ..] within)
            findings.Note($"On the spot of an exchange, and so served there without a multiplexer: {Spelling.List(within.Select(site => list.Sites[site].ToString()), 5)}.");
        return new City(network, list, lines, isHighSpeed, attacher.Reasons, streets);
    }
}
