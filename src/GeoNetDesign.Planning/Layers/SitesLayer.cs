using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Layers;

/// <summary>What became of a site: the node where cable reaches it, or the reason why none does, and the chain's own values.</summary>
internal sealed record SiteOutcome(Site Site, bool IsHub, string? Node, string? Reason, object?[] Values);

/// <summary>The sites layer, with the user's attributes carried through.</summary>
internal static class SitesLayer
{
    private const int MostAttributes = 1900;

    // Names that mean something to whatever reads a design, in any layer.
    private static readonly string[] Reserved = ["cost", "length_m", "from_node", "to_node", "trenches", "fid", "geom"];

    public static Layer Of(LayerSchema schema, IReadOnlyList<SiteOutcome> outcomes)
    {
        List<Field> fields = [.. schema.Fields];
        var rows = outcomes
            .Select(o =>
                (object?[])
                    [
                        o.Site.Id,
                        o.Site.Name,
                        o.IsHub ? "hub" : "demand",
                        o.Node,
                        o.Node is not null,
                        o.Reason,
                        .. o.Values,
                    ]
            )
            .ToList();
        var columns = outcomes
            .SelectMany(
                (outcome, row) =>
                    (outcome.Site.Record?.Values ?? []).Select(attribute => (attribute.Field, row, attribute.Value))
            )
            .GroupBy(cell => cell.Field, cell => (cell.row, cell.Value))
            .Where(column =>
                fields.FindIndex(field => field.Name == column.Key) is not (>= 0 and int ours)
                || column.Any(cell => Feature.TextOf(cell.Value) != Feature.TextOf(rows[cell.row][ours]))
            )
            .ToList();

        if (columns.Count > MostAttributes)
            throw new InputException(
                $"The sites have {columns.Count:N0} attributes, and a GeoPackage holds about {MostAttributes:N0}. Remove those that you do not need."
            );

        int first = fields.Count;
        var ourNames = new HashSet<string>(
            fields.Select(field => field.Name).Concat(Reserved),
            StringComparer.OrdinalIgnoreCase
        );
        var taken = new HashSet<string>(ourNames, StringComparer.OrdinalIgnoreCase);
        for (int row = 0; row < rows.Count; row++)
            rows[row] = [.. rows[row], .. new object?[columns.Count]];
        foreach (var (i, column) in columns.Index())
        {
            string name = column.Key.Replace('\0', ' ');
            var type = TypeOf([.. column.Select(cell => cell.Value)]);
            fields.Add(
                new Field(
                    FieldNames.Claim(ourNames.Contains(name) || name.Length == 0 ? $"source_{name}" : name, taken),
                    type
                )
            );
            foreach (var (row, value) in column)
                rows[row][first + i] = type == FieldType.Text ? Feature.TextOf(value) : value;
        }

        var layer = new Layer(schema with { Fields = fields });
        foreach (var (outcome, values) in outcomes.Zip(rows))
            layer.Add(outcome.Site.Place is { } place ? [place] : [], values);
        return layer;
    }

    private static FieldType TypeOf(List<object> values) =>
        values.TrueForAll(value => value is long) ? FieldType.Integer
        : values.TrueForAll(value => value is double or (long and > -(1L << 53) and < 1L << 53)) ? FieldType.Real
        : values.TrueForAll(value => value is bool) ? FieldType.Boolean
        : FieldType.Text;
}
