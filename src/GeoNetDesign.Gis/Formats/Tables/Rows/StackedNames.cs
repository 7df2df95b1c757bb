using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>Gives each column one name from a header of several rows.</summary>
internal static class StackedNames
{
    /// <summary>
    /// A column has the lowest name that stands over it. It gets its heading as well if that is only a unit in
    /// brackets, or if two columns have the same, as Lat under From and under To.
    /// </summary>
    public static string[] Combine(List<TableRow> rows, int width)
    {
        string[] names = new string[width];
        string[] headings = new string[width];
        string heading = "";
        for (int column = 0; column < width; column++)
        {
            // A merged cell has its value in its first column only.
            if (rows[0][column] is { } upper)
                heading = Feature.ToText(upper);
            headings[column] = heading;
            names[column] = Feature.ToText(rows.FindLast(row => row[column] is not null)?[column]);
        }

        var uses = names.CountBy(name => name).ToDictionary();
        for (int column = 0; column < width; column++)
        {
            string name = names[column];
            bool needsHeading = name.Length > 0 && (uses[name] > 1 || name[0] is '(' or '[');
            if (needsHeading && name != headings[column])
                names[column] = $"{headings[column]} {name}";
        }
        return names;
    }
}
