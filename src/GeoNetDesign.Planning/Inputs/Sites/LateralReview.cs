using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Marks the laterals that deserve a second look: the long ones, and those that pass a nearer road.</summary>
internal sealed class LateralReview(RoadNetwork roads, double longLateral, Findings findings)
{
    // A nearer road that was passed over is worth a look only if it would have saved this much lateral.
    private const double NotablyNearerMetres = 100;

    public void Report(IReadOnlyList<Site> sites, IReadOnlyList<Attachment?> attachments)
    {
        List<LongLateral> longLaterals = [];
        for (int site = 0; site < sites.Count; site++)
        {
            if (attachments[site] is not { } joined)
                continue;

            // A site beside a duct is not misplaced, however far its road is.
            var attachment = joined with { Tap = joined.ToDuct ?? joined.Tap };
            if (attachment.Tap.Metres > longLateral)
                longLaterals.Add(new LongLateral(sites[site], attachment.Tap.Metres));
            MarkIfDoubtful(sites[site], attachment);
        }
        if (longLaterals.Count > 0)
            WarnOf(longLaterals);
    }

    private void MarkIfDoubtful(Site site, Attachment attachment)
    {
        double metres = attachment.Tap.Metres;
        if (FindNearerRoad(attachment) is { } nearer)
        {
            string message =
                $"{site} has a lateral of {Units.FormatLength(metres)}, "
                + $"because the road {Units.FormatLength(nearer.Metres)} away does not connect to the network. "
                + "Check the roads for a gap.";
            findings.AddProblem(Severity.Warning, message, attachment.Site);
        }
        else if (metres > longLateral)
        {
            string message =
                $"{site} has a lateral of {Units.FormatLength(metres)}. "
                + "Check its place, and whether a road is missing.";
            findings.AddProblem(Severity.Warning, message, attachment.Site);
        }
    }

    private RoadTap? FindNearerRoad(Attachment attachment)
    {
        if (attachment.Tap.Metres <= NotablyNearerMetres)
            return null;
        int component = roads.ComponentOf(attachment.Tap.Segment);
        double limit = attachment.Tap.Metres - NotablyNearerMetres;
        return roads.Nearest(attachment.Site, limit, segment => roads.ComponentOf(segment) != component);
    }

    private void WarnOf(List<LongLateral> laterals)
    {
        var longest = laterals.MaxBy(lateral => lateral.Metres);
        string sites = Spelling.Count(laterals.Count, "site has", "sites have");
        findings.Warn(
            $"{sites} a lateral over {Units.FormatLength(longLateral)}; "
                + $"the longest is {Units.FormatLength(longest.Metres)}, to {longest.Site}. See the problems layer."
        );
    }

    private readonly record struct LongLateral(Site Site, double Metres);
}
