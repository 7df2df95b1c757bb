using System.Text.Json;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Gathers the signs that a web service has given only one page of a layer.</summary>
internal sealed class JsonPaging
{
    private const string LimitMember = "exceededTransferLimit";

    private bool hasExceededLimit;
    private bool hasNextPage;
    private long? matchedCount;

    public static bool IsSign(string member) =>
        member is LimitMember or "properties" or "metadata" or "numberMatched" or "totalFeatures" or "links" or "next";

    /// <summary>Takes in a member of the collection.</summary>
    public void Add(string member, JsonElement value)
    {
        if (member is "numberMatched" or "totalFeatures")
        {
            // WFS may give "unknown".
            if (value.AsInteger() is { } count)
                matchedCount = Math.Max(count, matchedCount ?? 0);
        }
        else if (member == "links")
        {
            hasNextPage |= value.Items().Any(link => link.Member("rel").AsText() == "next");
        }
        else if (member == "next")
        {
            hasNextPage |= value.AsText().StartsWith("http", StringComparison.Ordinal);
        }
        else
        {
            // ArcGIS Online puts the flag among the collection's properties, and ArcGIS Server beside them.
            var flag = member == LimitMember ? value : value.Member(LimitMember);
            hasExceededLimit |= Spelling.ParseBoolean(flag.AsText()) == true;
        }
    }

    public IEnumerable<string> Warnings(string layerName, int featureCount)
    {
        if (Evidence(featureCount) is { } evidence)
            yield return ServerReply.Incomplete(layerName, evidence, "Download all its pages, or export it whole.");
    }

    private string? Evidence(int featureCount)
    {
        string features = Spelling.Count(featureCount, "feature");
        if (matchedCount > featureCount)
            return $"it has {features} of the {matchedCount:N0} that the service found";
        if (hasExceededLimit)
            return $"the service stopped at its limit ({LimitMember}), after {features}";
        return hasNextPage && matchedCount is null ? $"it has {features} and a link to a next page" : null;
    }
}
