namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>The rows and cells of the report's tables.</summary>
internal static class TableMarkup
{
    public static Html TableRow(params Html[] cells) => Html.Format($"<tr>{Html.Concat(cells)}</tr>");

    public static Html Heading(string text) => Html.Format($"<th>{text}</th>");

    public static Html Number(string text) => Html.Format($"<td class=\"n\">{text}</td>");

    /// <summary>The headings of a column of names, and of the columns of numbers after it.</summary>
    public static Html HeadingRow(string first, params string[] numbers)
    {
        var others = Html.Concat(numbers.Select(text => Html.Format($"<th class=\"n\">{text}</th>")));
        return Html.Format($"<tr class=\"heads\">{Heading(first)}{others}</tr>");
    }
}
