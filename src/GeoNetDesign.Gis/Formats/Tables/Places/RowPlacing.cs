using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>What the readers of coordinates and of geometry share.</summary>
internal static class RowPlacing
{
    /// <summary>A row that has a fault already is left as it is.</summary>
    public static List<Feature> PlaceAll(
        SourceLayer table,
        Func<Feature, Feature> place,
        CancellationToken cancellation
    )
    {
        var placed = new List<Feature>(table.Features.Count);
        foreach (var row in table.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            placed.Add(row.Fault is null ? place(row) : row);
        }
        return placed;
    }

    /// <summary>NA says that there is no place. An error such as #REF! is a fault that is worth showing.</summary>
    public static bool IsBlank(string text) => MissingValues.IsMissing(text) && !MissingValues.IsSpreadsheetError(text);
}
