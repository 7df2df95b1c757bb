using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Works out a design's summary and bill anew from its layers, and names the stored figures that differ. What the
/// design was stored without is not asked for, as its version may not have had it.
/// </summary>
internal static class StoredTotals
{
    private const string SummaryRule = "the summary agrees with the layers";

    // A share is stored to four decimals, and any other figure to a cent or better.
    private const double ShareTolerance = 0.00011;

    /// <param name="design">As its layers state it.</param>
    /// <param name="pricing">Its prices.</param>
    /// <param name="summary">As it is stored.</param>
    /// <param name="readBill">Gives the stored lines of a table of the bill, or null if it was not stored.</param>
    public static List<Violation> Check(
        Design design,
        Pricing pricing,
        JsonObject summary,
        Func<LayerSchema, IEnumerable<Feature>?> readBill
    )
    {
        var network = design.Network;
        double demand = network.Sites.Where(site => site.IsServed).Sum(site => site.Demand.Amount);
        var counted = design with
        {
            Homes = int.CreateSaturating(demand),
            Bill = Bill.Count(network, pricing),
            BillSections = Bill.CountBySection(network, pricing),
        };

        List<Violation> violations = [.. CompareFigures(summary, Summary.WriteFigures(counted), prefix: "")];
        Layer[] tables = [BillLayer.Write(counted, withTotal: false), .. BillLayer.WriteBySection(counted)];
        foreach (var table in tables)
            violations.AddRange(CheckBill(table, readBill));
        return violations;
    }

    private static IEnumerable<Violation> CompareFigures(JsonObject stored, JsonObject counted, string prefix)
    {
        foreach (var (name, figure) in counted)
        {
            if (!stored.TryGetPropertyValue(name, out var stated))
                continue;
            if (figure is JsonObject members && stated is JsonObject statedMembers)
            {
                foreach (var violation in CompareFigures(statedMembers, members, $"{prefix}{name}."))
                    yield return violation;
            }
            else if (!IsSameFigure(name, stated, figure))
            {
                string detail = $"{stated?.ToJsonString() ?? "null"} is stated, and they give {figure ?? "null"}";
                yield return new Violation(SummaryRule, "summary", prefix + name) { Detail = detail };
            }
        }
    }

    /// <summary>Texts, such as the version, are no figures.</summary>
    private static bool IsSameFigure(string name, JsonNode? stated, JsonNode? counted)
    {
        if (counted?.GetValueKind() == JsonValueKind.String)
            return true;
        if (stated is null || counted is null)
            return stated is null && counted is null;

        double statedNumber = BillComparison.ToNumber(stated.ToString());
        double countedNumber = BillComparison.ToNumber(counted.ToString());
        return name.EndsWith("_share", StringComparison.Ordinal)
            ? Math.Abs(statedNumber - countedNumber) <= ShareTolerance
            : Pricing.IsSameCost(statedNumber, countedNumber);
    }

    private static List<Violation> CheckBill(Layer counted, Func<LayerSchema, IEnumerable<Feature>?> readBill)
    {
        string table = counted.Schema.Name;
        try
        {
            if (readBill(counted.Schema) is not { } stored)
                return [];
            return [.. new BillComparison([.. stored], counted).FindViolations()];
        }
        catch (InputException unreadable)
        {
            return [new Violation("the bill can be read", table, "table") { Detail = unreadable.Message }];
        }
    }
}
