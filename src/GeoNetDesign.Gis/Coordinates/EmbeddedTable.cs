using System.Globalization;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Reads the tab-separated tables that <c>tools/make_crs_tables.py</c> took from PROJ.</summary>
internal static class EmbeddedTable
{
    /// <summary>The lines of a table, without its comments.</summary>
    public static string[] ReadLines(string name)
    {
        using var reader = new StreamReader(typeof(EmbeddedTable).Assembly.GetManifestResourceStream(name)!);
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return Array.FindAll(lines, line => line[0] != '#');
    }

    public static double ParseNumber(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    public static double[] ParseNumbers(string cell) =>
        Array.ConvertAll(cell.Split(' ', StringSplitOptions.RemoveEmptyEntries), ParseNumber);

    public static AreaOfUse ToArea(double[] bounds) =>
        new(West: bounds[0], South: bounds[1], East: bounds[2], North: bounds[3]);
}
