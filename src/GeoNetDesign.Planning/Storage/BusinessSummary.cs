using System.Text.Json.Nodes;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Storage;

/// <summary>The member <c>business</c> of <c>summary.json</c>.</summary>
internal static class BusinessSummary
{
    public static JsonObject Write(BusinessCase business, BusinessTerms terms)
    {
        var summary = new JsonObject { ["homes_passed"] = business.Total.HomesPassed };
        foreach (var figure in AppraisalFigure.All)
            summary[figure.Name] = figure.Rounded(business.Total);
        summary["value_of_a_home_passed"] = Units.RoundToCents(terms.ValueOfAHomePassed);
        summary["roll_out"] = Json.From(business.Years.Select(WriteYear));
        return summary;
    }

    private static JsonObject WriteYear(RollOutYear year) =>
        new()
        {
            ["year"] = year.Year,
            ["cabinets"] = year.Cabinets,
            ["homes_passed"] = year.HomesPassed,
            ["investment"] = Units.RoundToCents(year.Investment),
        };
}
