using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>
/// A table with a feature for every row under its header. Which of them are records shows only once they have their
/// geometry.
/// </summary>
internal sealed record Table(SourceLayer Layer, IReadOnlyDictionary<long, RowFlaws> FlawsByRow)
{
    private const int LongestQuotation = 40;

    private static readonly OrderedDictionary<RowFlaws, string> Warnings = new()
    {
        [RowFlaws.StrayQuote] =
            "a quotation mark is not closed, or is followed by more text, and was read as plain text. "
            + "Put the whole value in quotes and double those inside it.",
        [RowFlaws.FewerValues] =
            "there are fewer values than columns, so the last were taken to be empty. Check that no other is missing.",
        [RowFlaws.MoreValues] =
            "there are more values than column names, so the last got fields of their own. "
            + "If a value holds the delimiter, put it in quotes.",
        [RowFlaws.ErrorValue] =
            "a formula gave an error such as #N/A or #REF!, which counts as a missing number. "
            + "Correct it in the spreadsheet.",
        [RowFlaws.StartsLikeComment] =
            "what starts like a comment has a record's values, and was read as one. Delete it to leave it out.",
    };

    public bool HasHeader { get; init; }

    public static string ListRows(IEnumerable<long> numbers)
    {
        var all = numbers.ToList();
        return $"{(all.Count == 1 ? "row" : "rows")} {Spelling.List(all)}";
    }

    public RowFlaws FlawsOf(Feature row) => FlawsByRow.GetValueOrDefault(row.Number);

    /// <summary>The layer without its remarks, telling what was passed over and what was mended.</summary>
    public SourceLayer ToRecords(CancellationToken cancellation)
    {
        var remarks = new RemarkRows(this).Find(cancellation);
        var numbers = remarks.Select(row => row.Number).ToHashSet();
        var records = Layer.Features.Where(row => !numbers.Contains(row.Number)).ToList();
        return Layer with
        {
            Features = records,
            Notes = [.. Layer.Notes, .. DescribeRemarks(remarks)],
            Warnings = [.. Layer.Warnings, .. DescribeFlaws(numbers)],
        };
    }

    /// <summary>Nothing would tell of the fault of a row that needs no geometry, so such a row is left out.</summary>
    public SourceLayer ToRecordsWithoutGeometry(CancellationToken cancellation)
    {
        var layer = ToRecords(cancellation);
        var faulty = layer.Features.Where(row => row.Fault is not null);
        var warnings = faulty.Select(row => $"{layer.Describe(row)} is left out: {row.Fault}. Correct it.");
        return layer with
        {
            Features = [.. layer.Features.Where(row => row.Fault is null)],
            Warnings = [.. layer.Warnings, .. warnings],
        };
    }

    private IEnumerable<string> DescribeRemarks(List<Feature> remarks)
    {
        if (remarks.Count == 0)
            yield break;
        string text = RemarkRows.FirstText(remarks[0]).ReplaceLineEndings(" ");
        string start = text.Length > LongestQuotation ? text[..LongestQuotation] + "..." : text;
        string rows = ListRows(remarks.Select(row => row.Number));
        yield return $"{Layer.Name}: passed over {rows} as a comment, a total or a footer ('{start}').";
    }

    /// <summary>A row that is out of line has a fault that tells of it.</summary>
    private IEnumerable<string> DescribeFlaws(HashSet<long> remarks)
    {
        foreach (var (flaw, warning) in Warnings)
        {
            var flawed = FlawsByRow.Where(row => (row.Value & (flaw | RowFlaws.OutOfLine)) == flaw);
            var numbers = flawed.Select(row => row.Key).Where(number => !remarks.Contains(number)).Order().ToList();
            if (numbers.Count > 0)
                yield return $"{Layer.Name}, {ListRows(numbers)}: {warning}";
        }
    }
}
