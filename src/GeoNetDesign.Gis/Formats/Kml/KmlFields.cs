using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Xml;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>Reads the attributes of placemarks.</summary>
internal sealed partial class KmlFields
{
    private static readonly string[] OwnFields = ["name", "description", "address"];

    private readonly FieldList names = new();

    /// <summary>The fields that a schema declares as numbers.</summary>
    private readonly HashSet<string> numberFields = [];

    public void AddSchema(XmlTree schema)
    {
        foreach (var field in schema.All("SimpleField"))
        {
            if (field["type"] is "int" or "uint" or "short" or "ushort" or "float" or "double")
                numberFields.Add(field["name"] ?? "");
        }
    }

    /// <summary>A second value of one name is kept as NAME_2, unless it says the same.</summary>
    public FieldValue[] Read(XmlTree placemark)
    {
        HashSet<string> taken = [];
        List<FieldValue> values = [];
        foreach (var entry in Entries(placemark).Where(entry => entry.Text.Length > 0).Distinct())
        {
            string name = FieldNames.ClaimUnique(entry.Name, taken);
            values.Add(new FieldValue(names.Intern(name), ToValue(entry)));
        }
        return [.. values];
    }

    private static IEnumerable<Entry> Entries(XmlTree placemark)
    {
        var own = OwnFields.Select(name => new Entry(name, placemark.First(name)?.Text ?? ""));
        var data = placemark.All("ExtendedData").SelectMany(DataEntries).ToList();
        return own.Concat(data.Count > 0 ? data : TableEntries(placemark.First("description")?.Text ?? ""));
    }

    /// <summary>Data has its value in a child. Any other element without children is a value itself.</summary>
    private static IEnumerable<Entry> DataEntries(XmlTree element)
    {
        if (element.Name == "Data")
            return [new Entry(element["name"] ?? element.Name, (element.First("value") ?? element).Text)];
        if (element.IsLeaf)
            return [new Entry(element["name"] ?? element.Name, element.Text)];
        return element.Children.SelectMany(DataEntries);
    }

    /// <summary>ArcGIS writes the attributes only as a table in the description, with a row for each.</summary>
    private static IEnumerable<Entry> TableEntries(string description)
    {
        foreach (Match row in TableRow().Matches(description))
        {
            var entry = new Entry(PlainText(row.Groups["name"]), PlainText(row.Groups["value"]));
            if (entry is { Name.Length: > 0, Text: not "<Null>" })
                yield return entry;
        }
    }

    private static string PlainText(Group cell) => WebUtility.HtmlDecode(cell.Value).Trim();

    private object ToValue(Entry entry)
    {
        if (!numberFields.Contains(entry.Name))
            return entry.Text;
        if (long.TryParse(entry.Text, CultureInfo.InvariantCulture, out long integer))
            return integer;
        return XmlTree.ParseNumber(entry.Text) is { } real && double.IsFinite(real) ? real : entry.Text;
    }

    [GeneratedRegex(
        @"<tr[^<>]*>\s*<t[dh][^<>]*>(?<name>[^<]*)</t[dh]>\s*<td[^<>]*>(?<value>[^<]*)</td>\s*</tr>",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TableRow();

    private readonly record struct Entry(string Name, string Text);
}
