using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>
/// Finds the rows under a header that are no records: units, comments, totals and the footer. A row that merely lacks
/// its coordinates is a record, so that it is reported as one without a place.
/// </summary>
internal sealed class RemarkRows(Table table)
{
    private const int MaxFooterRows = 200;
    private const double SumTolerance = 1e-4;

    private readonly IReadOnlyList<Feature> rows = table.Layer.Features;
    private readonly bool hasPlaces = table.Layer.Features.Any(HasPlace);

    public static string FirstText(Feature row) => row.Values.Length > 0 ? Feature.ToText(row.Values[0].Value) : "";

    public List<Feature> Find(CancellationToken cancellation)
    {
        int end = FindFooter();
        if (IsSumOfCoordinates(end - 1))
            end--;
        List<Feature> remarks = [];
        for (int i = 0; i < rows.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = rows[i];
            if (i >= end || (!HasPlace(row) && (IsCommentOrTotal(row) || (i == 0 && IsUnderNames(row)))))
                remarks.Add(row);
        }
        return remarks;
    }

    private static bool HasPlace(Feature row) => row.Parts.Length > 0;

    private static bool HasNumbers(Feature row) =>
        row.Values.Any(cell => CellKinds.Classify(cell.Value) is not (CellKind.Text or CellKind.Empty));

    private bool IsProse(Feature row) => table.FlawsOf(row).HasFlag(RowFlaws.Prose);

    /// <summary>Where no row has a place, only its shape sets a remark apart from a record.</summary>
    private bool CouldBeRemark(Feature row) =>
        hasPlaces ? !HasPlace(row) : IsProse(row) || (row.Values.Length == 1 && table.Layer.Fields.Count > 1);

    private bool IsCommentOrTotal(Feature row)
    {
        string text = FirstText(row);
        bool isSumWithoutPlaces = row.Values is [_, var sum] && CellKinds.Classify(sum.Value).IsNumber();
        if (Remarks.IsTotal(text))
            return hasPlaces || (isSumWithoutPlaces && table.Layer.Fields.Count > 2);
        return Remarks.IsComment(text) && CouldBeRemark(row);
    }

    private bool IsUnderNames(Feature row)
    {
        var texts = row.Values.Select(cell => Feature.ToText(cell.Value)).ToList();
        int units = texts.Count(Remarks.IsUnit);
        bool hasUnits = units >= 2 || (units == 1 && units + texts.Count(MissingValues.IsMissing) == texts.Count);
        bool namesUnits = hasPlaces && !HasNumbers(row) && (hasUnits || NamesNumbers(row));
        return namesUnits || (texts.Count > 0 && texts.TrueForAll(Remarks.IsRule));
    }

    /// <summary>
    /// Units, or the names in a second language, put words over the numbers of more columns than the coordinates'.
    /// </summary>
    private bool NamesNumbers(Feature row)
    {
        var numbers = rows.First(HasPlace).Values.Where(cell => CellKinds.Classify(cell.Value).IsNumber());
        var numberFields = numbers.Select(cell => cell.Field).ToHashSet();
        var words = row.Values.Where(cell => CellKinds.Classify(cell.Value) == CellKind.Text);
        return words.Count(cell => numberFields.Contains(cell.Field)) > 2;
    }

    /// <summary>The position of the footer's first row, or the number of rows if there is none.</summary>
    private int FindFooter()
    {
        int afterRecords = rows.Count;
        while (afterRecords > Math.Max(1, rows.Count - MaxFooterRows) && CouldBeInFooter(rows[afterRecords - 1]))
            afterRecords--;

        int start = afterRecords;
        while (start < rows.Count && !StartsFooter(start))
            start++;
        return start;
    }

    /// <summary>A remark is prose, or a label with one value, as in "Exported, 2024-05-01".</summary>
    private bool CouldBeInFooter(Feature row)
    {
        if (!CouldBeRemark(row) || GeometryText.StartsLikeGeometry(FirstText(row)))
            return false;
        if (IsProse(row) || IsCommentOrTotal(row) || Remarks.IsFootnote(FirstText(row)))
            return true;
        return !table.FlawsOf(row).HasFlag(RowFlaws.OutOfLine) && (row.Values.Length <= 2 || !HasNumbers(row));
    }

    private bool StartsFooter(int position)
    {
        var row = rows[position];
        if (IsCommentOrTotal(row) || Remarks.IsFootnote(FirstText(row)))
            return true;
        if (!hasPlaces)
            return row.Values.Length == 1 && FollowsEmptyRow(position);
        return IsProse(row) || IsBareSum(row) || (FollowsEmptyRow(position) && !IsNameWithNumber(row));
    }

    private bool FollowsEmptyRow(int position) => rows[position].Number > rows[position - 1].Number + 1;

    private static bool IsNameWithNumber(Feature row) => row.Values.Length > 1 && HasNumbers(row);

    /// <summary>A total need not have a label.</summary>
    private bool IsBareSum(Feature row) =>
        rows.Count > 2 && row.Values.All(cell => IsSumOfColumn(row, cell.Field)) && row.Values.Length > 0;

    private bool IsSumOfColumn(Feature total, string field)
    {
        static double? ValueOf(Feature row, string field) => CoordinatePair.RoughValue(row.Text(field));

        if (ValueOf(total, field) is not { } stated)
            return false;
        return IsNear(stated, rows.Where(HasPlace).Sum(row => ValueOf(row, field) ?? 0));
    }

    /// <summary>A spreadsheet's row of totals may add up the coordinates too, and so seem to have a place.</summary>
    private bool IsSumOfCoordinates(int position)
    {
        if (position < 2 || !HasPlace(rows[position]) || !Remarks.IsTotal(FirstText(rows[position])))
            return false;
        double sum = rows.Take(position).Where(HasPlace).Sum(row => row.Parts[0].Points[0].Y);
        return IsNear(rows[position].Parts[0].Points[0].Y, sum);
    }

    private static bool IsNear(double stated, double sum) => Math.Abs(stated - sum) <= SumTolerance * Math.Abs(sum);
}
