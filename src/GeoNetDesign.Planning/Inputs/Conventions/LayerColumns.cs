using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>The columns of one layer, by what they mean in the convention that it follows.</summary>
internal sealed class LayerColumns
{
    private readonly ColumnFinder finder;
    private readonly Dictionary<string, Column?> filledByName = [];

    public LayerColumns(SourceLayer layer)
    {
        Layer = layer;
        finder = new ColumnFinder(layer);
        Convention = layer.IsOpenStreetMap
            ? ConventionTable.OpenStreetMap
            : ConventionTable.Sources.FirstOrDefault(HasMarksOf) ?? ConventionTable.Usual;
    }

    public SourceLayer Layer { get; }

    public Convention Convention { get; }

    /// <summary>
    /// Whether the lines share a vertex at every junction. A conversion of OpenStreetMap may have thinned those away,
    /// as one for map tiles does.
    /// </summary>
    public bool HasEveryJunction => Layer.IsOpenStreetMap || Array.Exists(Convention.JunctionColumns, Has);

    /// <summary>The column that the user has named, even if it is empty, or null if there is none.</summary>
    public Column? Named(string name) => finder.Find(name);

    /// <summary>The column of that name, or null unless some record has a value in it.</summary>
    public Column? Filled(string name)
    {
        if (filledByName.TryGetValue(name, out var known))
            return known;

        var column = finder.Find(name);
        bool isFilled = column is not null && Codes(column).Any();
        return filledByName[name] = isFilled ? column : null;
    }

    /// <summary>The columns that the source itself has for a meaning.</summary>
    public IEnumerable<Column> Known(Meaning meaning)
    {
        if (Convention == ConventionTable.Usual)
            return [];
        return Convention.Columns.GetValueOrDefault(meaning, []).Select(Filled).OfType<Column>();
    }

    /// <summary>The columns with a usual name for a meaning. A source that lists none for it rules them out.</summary>
    public IEnumerable<Column> Guessed(Meaning meaning)
    {
        if (Convention.Columns.GetValueOrDefault(meaning) is [])
            return [];
        return ConventionTable.Usual.Columns.GetValueOrDefault(meaning, []).Select(Filled).OfType<Column>();
    }

    /// <summary>The source's own column, or else the first with a usual name whose values fit.</summary>
    public Column? Find(Meaning meaning, Func<Column, bool>? fits = null) =>
        Known(meaning).FirstOrDefault() ?? Guessed(meaning).FirstOrDefault(column => fits?.Invoke(column) ?? true);

    /// <summary>
    /// All the source's own columns as one, which has each record's first value. Null if there are none.
    /// </summary>
    public Column? Combined(Meaning meaning)
    {
        var columns = Known(meaning).DistinctBy(column => column.Name).ToList();
        if (columns.Count == 0)
            return null;
        return columns.Aggregate((first, next) => first.Or(next, $"{first.Name}' or '{next.Name}"));
    }

    /// <summary>
    /// Whether a column is a tag that somebody has put on a few objects, and that only happens to have a usual name.
    /// </summary>
    public bool IsStrayTag(Column column) =>
        Convention.HasFreeTags && 2 * Codes(column).Count() <= Layer.Features.Count;

    /// <summary>Whether over half of the values that a column has pass a test.</summary>
    public bool Mostly(Column column, Func<string, bool> test) => Codes(column).Sum(code => test(code) ? 1 : -1) > 0;

    /// <summary>Whether over half of a column's values differ, as ids and names do.</summary>
    public bool TellsRecordsApart(Column column)
    {
        var codes = Codes(column).ToList();
        return 2 * codes.Distinct().Count() > codes.Count;
    }

    /// <summary>The values of the records that have one.</summary>
    public IEnumerable<string> Codes(Column column) =>
        Layer.Features.Select(column.Code).Where(code => code.Length > 0);

    private bool HasMarksOf(Convention convention) =>
        Array.Exists(convention.Marks, names => Array.TrueForAll(names, Has));

    private bool Has(string name) => finder.FindField(name) is not null || Filled(name) is not null;
}
