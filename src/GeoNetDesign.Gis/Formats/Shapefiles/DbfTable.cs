using System.Text;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>The attributes of a shapefile. A row is null where the record is marked as deleted.</summary>
internal sealed record DbfTable(string[] Fields, FieldValue[]?[] Rows)
{
    /// <param name="file">The .dbf.</param>
    /// <param name="chosen">The encoding that the user gave.</param>
    /// <param name="stated">The encoding that the .cpg names.</param>
    /// <param name="warnings">Gets a warning if the encoding is a guess or does not fit.</param>
    public static DbfTable Read(InputFile file, Encoding? chosen, Encoding? stated, ICollection<string> warnings)
    {
        var dbf = new DbfFile(file);
        var encoding = DbfEncoding.Choose(dbf, chosen, stated, warnings);
        string[] fields = FieldNames.Distinct(dbf.Columns.Select(column => encoding.GetString(column.Name)));
        return new DbfTable(fields, ReadRows(dbf, fields, encoding));
    }

    private static FieldValue[]?[] ReadRows(DbfFile dbf, string[] fields, Encoding encoding)
    {
        var rows = new FieldValue[]?[dbf.RowCount];
        List<FieldValue> values = [];
        for (int row = 0; row < rows.Length; row++)
        {
            dbf.Cancellation.ThrowIfCancellationRequested();
            if (dbf.IsDeleted(row))
                continue;
            values.Clear();
            for (int i = 0; i < fields.Length; i++)
            {
                var column = dbf.Columns[i];
                if (DbfCell.Parse(dbf.Cell(row, column), column.Type, encoding) is { } value)
                    values.Add(new FieldValue(fields[i], value));
            }
            rows[row] = [.. values];
        }
        return rows;
    }
}
