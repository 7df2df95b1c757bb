using System.Globalization;

namespace GeoNetDesign.Gis.Formats.Xml;

/// <summary>One record of an XML file, with all that is inside it. Names have no prefixes.</summary>
internal sealed class XmlTree(string name, int line, KeyValuePair<string, string>[] attributes)
{
    private List<XmlTree>? children;

    public string Name => name;

    public int Line => line;

    /// <summary>The text directly inside it, trimmed.</summary>
    public string Text { get; set; } = "";

    public IReadOnlyList<XmlTree> Children => children ?? (IReadOnlyList<XmlTree>)Array.Empty<XmlTree>();

    public bool IsLeaf => children is null;

    public string? this[string attribute]
    {
        get
        {
            foreach (var candidate in attributes)
            {
                if (candidate.Key == attribute)
                    return candidate.Value;
            }
            return null;
        }
    }

    /// <summary>An attribute's value, or null if it is missing or no integer.</summary>
    public long? Integer(string attribute) =>
        long.TryParse(this[attribute], CultureInfo.InvariantCulture, out long value) ? value : null;

    /// <summary>An attribute's value, or null if it is missing or no number.</summary>
    public double? Number(string attribute) => ParseNumber(this[attribute]);

    public static double? ParseNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    public void Add(XmlTree child)
    {
        children ??= [];
        children.Add(child);
    }

    public IEnumerable<XmlTree> All(string childName) => Children.Where(child => child.Name == childName);

    public XmlTree? First(string childName) => All(childName).FirstOrDefault();
}
