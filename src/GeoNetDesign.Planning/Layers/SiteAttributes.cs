using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>Carries the attributes of the planner's own file into the sites layer, after the design's fields.</summary>
internal static class SiteAttributes
{
    // Beyond this, a double no longer holds every integer.
    private const long LargestExactInteger = 1L << 53;

    // Names that mean something to whatever reads a design, in any layer.
    private static readonly string[] Reserved = ["cost", "length_m", "from_node", "to_node", "trenches", "fid", "geom"];

    /// <summary>Lengthens each site's row by its attributes, and gives the schema with their fields.</summary>
    public static LayerSchema Append(LayerSchema schema, List<object?[]> rows, IReadOnlyList<ServedSite> sites)
    {
        var attributes = Collect(sites).Where(attribute => !OnlyRepeats(attribute, schema, rows)).ToList();

        if (attributes.Count == 0)
            return schema;

        for (int row = 0; row < rows.Count; row++)
            rows[row] = [.. rows[row], .. new object?[attributes.Count]];

        List<Field> fields = [.. schema.Fields];
        foreach (var (attribute, name) in attributes.Zip(ChooseNames(attributes, schema)))
        {
            var type = TypeOf(attribute);
            foreach (var cell in attribute)
                rows[cell.Row][fields.Count] = type == FieldType.Text ? Feature.ToText(cell.Value) : cell.Value;
            fields.Add(new Field(name, type));
        }
        return schema with { Fields = fields };
    }

    /// <summary>The values of each attribute, in the order in which the attributes first appear.</summary>
    private static IEnumerable<IGrouping<string, Cell>> Collect(IReadOnlyList<ServedSite> sites)
    {
        var cells = sites.SelectMany(
            (site, row) => site.Attributes.Select(value => new Cell(value.Field, row, value.Value))
        );
        return cells.GroupBy(cell => cell.Attribute);
    }

    /// <summary>
    /// Whether the design has a field of the same name with the same values, as it often has for the name.
    /// </summary>
    private static bool OnlyRepeats(IGrouping<string, Cell> attribute, LayerSchema schema, List<object?[]> rows)
    {
        int ours = schema.Fields.ToList().FindIndex(field => field.Name == attribute.Key);
        return ours >= 0 && attribute.All(cell => Feature.ToText(cell.Value) == Feature.ToText(rows[cell.Row][ours]));
    }

    private static IEnumerable<string> ChooseNames(List<IGrouping<string, Cell>> attributes, LayerSchema schema)
    {
        var ours = schema
            .Fields.Select(field => field.Name)
            .Concat(Reserved)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var taken = new HashSet<string>(ours, StringComparer.OrdinalIgnoreCase);
        foreach (var attribute in attributes)
        {
            string name = attribute.Key.Replace('\0', ' ');
            bool needsPrefix = name.Length == 0 || ours.Contains(name);
            yield return FieldNames.ClaimUnique(needsPrefix ? $"source_{name}" : name, taken);
        }
    }

    private static FieldType TypeOf(IEnumerable<Cell> cells)
    {
        if (cells.All(cell => cell.Value is long))
            return FieldType.Integer;
        if (cells.All(cell => cell.Value is double or (long and > -LargestExactInteger and < LargestExactInteger)))
            return FieldType.Real;
        return cells.All(cell => cell.Value is bool) ? FieldType.Boolean : FieldType.Text;
    }

    private readonly record struct Cell(string Attribute, int Row, object Value);
}
