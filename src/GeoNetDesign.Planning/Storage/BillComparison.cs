using System.Globalization;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Compares a stored table of the bill with the one that the layers give. Lines are matched by their codes, since
/// labels may be reworded. A bill that was stored without codes is compared by its total.
/// </summary>
internal sealed class BillComparison(List<Feature> stored, Layer counted)
{
    private const string Rule = "the bill agrees with the layers";
    private const string Code = "code";
    private const string Cost = "cost";
    private const string UnitPrice = "unit_price";

    // Each line is rounded by itself, to a cent or better.
    private const double ToleranceOfALine = 0.011;

    /// <summary>What is no number agrees with nothing.</summary>
    public static double ToNumber(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    public IEnumerable<Violation> FindViolations()
    {
        if (!IsStored(Code))
            return Compare("total", [Cost], stored, counted.Rows);

        var reals = counted.Schema.Fields.Where(field => field.Type == FieldType.Real);
        string[] fields = [.. reals.Select(field => field.Name).Where(IsStored)];
        var storedByCode = stored.ToLookup(line => line.Text(Code));
        var countedByCode = counted.Rows.ToLookup(line => Feature.ToText(line[Code]).Trim());
        var codes = countedByCode.Select(lines => lines.Key).Union(storedByCode.Select(lines => lines.Key));
        return codes.SelectMany(code => Compare(code, fields, [.. storedByCode[code]], [.. countedByCode[code]]));
    }

    /// <summary>One item may stand on several lines, at different prices or for different cabinets.</summary>
    private static double AddUp(string field, IEnumerable<object?> values)
    {
        var numbers = values.Select(Feature.ToText).Where(text => text.Length > 0).Select(ToNumber);
        return (field == UnitPrice ? numbers.Distinct() : numbers).Sum();
    }

    private bool IsStored(string field) => stored.Exists(line => line.Text(field).Length > 0);

    /// <summary>Names only the first field that differs, as the others mostly follow from it.</summary>
    private Violation[] Compare(string item, string[] fields, List<Feature> storedLines, IReadOnlyList<Row> lines)
    {
        double tolerance = ToleranceOfALine * Math.Max(storedLines.Count, lines.Count);
        foreach (string field in fields)
        {
            double stated = AddUp(field, storedLines.Select(line => line[field]));
            double given = AddUp(field, lines.Select(line => line[field]));
            if (Math.Abs(stated - given) <= tolerance)
                continue;

            string detail = $"its {field} is {stated:N2}, and they give {given:N2}";
            return [new Violation(Rule, counted.Schema.Name, item) { Detail = detail }];
        }
        return [];
    }
}
