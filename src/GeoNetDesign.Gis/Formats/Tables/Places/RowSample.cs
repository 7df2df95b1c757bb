using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>Some values of a column, spread evenly through it. A column is judged by most of them.</summary>
internal static class RowSample
{
    private const int MaxRows = 1000;

    public static List<Feature> Take(SourceLayer table)
    {
        int step = table.Features.Count / MaxRows + 1;
        return [.. table.Features.Where((row, position) => position % step == 0 && row.Fault is null)];
    }

    /// <summary>The texts of each field that has any, without those that stand for a missing value.</summary>
    public static ILookup<string, string> TextsByField(SourceLayer table)
    {
        var values = Take(table).SelectMany(row => row.Values);
        var texts = values.Where(cell => cell.Value is string text && !MissingValues.IsMissing(text));
        return texts.ToLookup(cell => cell.Field, cell => (string)cell.Value);
    }

    /// <summary>Half is enough, as a small table may have as many remarks as records.</summary>
    public static bool Mostly<T>(this IEnumerable<T> values, Func<T, bool> condition)
    {
        int fitting = values.Count(condition);
        return fitting > 0 && 2 * fitting >= values.Count();
    }
}
