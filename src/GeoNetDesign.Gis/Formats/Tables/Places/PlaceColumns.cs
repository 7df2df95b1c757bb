using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>Finds the columns that hold a whole place each, by their values.</summary>
internal sealed class PlaceColumns(SourceLayer table, CancellationToken cancellation)
{
    private readonly ILookup<string, string> texts = RowSample.TextsByField(table);

    /// <summary>A column called shape or geometry may hold anything.</summary>
    public string? FindUsualGeometry()
    {
        var usual = GeometryColumn.UsualNames.Select(name => table.FindField(name)).OfType<string>();
        return usual.FirstOrDefault(column => texts[column].Any(GeometryText.IsGeometry));
    }

    /// <summary>Geometry comes before pairs: where a portal gives both, the pair is the middle of the shape.</summary>
    public List<string> FindByValues()
    {
        var geometries = FindAll(column => texts[column].Mostly(GeometryText.IsGeometry));
        return geometries.Count > 0 ? geometries : FindAll(column => PairColumn.Fits(column, texts[column]));
    }

    /// <summary>For a column that is known to hold places, in one form or the other.</summary>
    public bool HoldsPairs(string column) =>
        texts[column].Mostly(text => !GeometryText.StartsLikeGeometry(text) && CoordinatePair.Split(text) is not null);

    public string? ChooseByValues()
    {
        var columns = FindByValues();
        if (columns.Count <= 1)
            return columns.FirstOrDefault();
        string names = Spelling.List(columns.Select(column => $"'{column}'"));
        throw new InputException($"{table.Name} has several columns of places: {names}. Choose one with --wkt-field.");
    }

    private List<string> FindAll(Func<string, bool> fits)
    {
        List<string> columns = [];
        foreach (string column in table.Fields)
        {
            cancellation.ThrowIfCancellationRequested();
            if (fits(column))
                columns.Add(column);
        }
        return columns;
    }
}
