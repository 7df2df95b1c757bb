using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>
/// Puts a .shp together with the files beside it: the index (.shx), the attributes (.dbf), the coordinate system (.prj)
/// and the code page (.cpg). Each of those may be missing.
/// </summary>
internal static class ShapefileReader
{
    public static List<AvailableLayer> ListLayers(InputFile shp, ReadOptions options) =>
        [new(shp.Stem, ReadKind(shp), () => Read(shp, options.Encoding))];

    public static bool IsSidecar(string extension) => extension is ".dbf" or ".shx" or ".prj" or ".cpg";

    public static SourceLayer Read(InputFile shp, Encoding? chosen)
    {
        var shx = shp.Sidecar(".shx");
        var dbf = shp.Sidecar(".dbf");
        var prj = shp.Sidecar(".prj");
        var cpg = shp.Sidecar(".cpg");
        InputFile?[] files = [shp, shx, dbf, prj, cpg];

        List<string> warnings = [];
        var shapes = ShpFile.Read(shp, shx);
        var stated = ReadCodePage(cpg, chosen, warnings);
        var table = dbf is null ? null : DbfTable.Read(dbf, chosen, stated, warnings);
        if (table is null)
            warnings.Add($"{shp.Name} has no .dbf beside it, so its features have no attributes.");
        else if (table.Rows.Length != shapes.Count)
            throw dbf!.Corrupt($"it has {table.Rows.Length:N0} records for the {shapes.Count:N0} shapes of {shp.Name}");

        return Join(shp, shapes, table) with
        {
            StatedCrs = ReadCrs(prj),
            ShouldStateCrs = true,
            Files = [.. files.OfType<InputFile>().Select(file => file.Path)],
            Warnings = warnings,
        };
    }

    private static GeometryKind? ReadKind(InputFile shp) =>
        ShpFile.ReadPartKind(shp) switch
        {
            null => null,
            PartKind.Line => GeometryKind.Lines,
            _ => GeometryKind.Places,
        };

    private static Encoding? ReadCodePage(InputFile? cpg, Encoding? chosen, List<string> warnings)
    {
        if (cpg is null)
            return null;
        string name = cpg.ReadText().Trim();
        if (name.Length == 0)
            return null;

        var encoding = TextDecoding.Named(name);
        if (encoding is null && chosen is null)
        {
            warnings.Add(
                $"{cpg.Name} names the code page '{name}', which is not known and was passed over. "
                    + "If names look wrong, give --encoding."
            );
        }
        return encoding;
    }

    private static string? ReadCrs(InputFile? prj)
    {
        string? text = prj?.ReadText();
        return string.IsNullOrWhiteSpace(text) ? null : text;
    }

    /// <summary>Gives each shape its attributes, and leaves out those that the table marks as deleted.</summary>
    private static SourceLayer Join(InputFile shp, List<Part[]?> shapes, DbfTable? table)
    {
        List<Feature> features = [];
        for (int i = 0; i < shapes.Count; i++)
        {
            FieldValue[]? values = table is null ? [] : table.Rows[i];
            string? fault = shapes[i] is null ? "its shape cannot be read" : null;
            if (values is not null)
                features.Add(new Feature(i + 1, shapes[i] ?? [], values) { Fault = fault });
        }

        var layer = new SourceLayer(shp.Name, table?.Fields ?? [], features);
        if (features.Count == shapes.Count)
            return layer;
        string deleted = Spelling.Count(shapes.Count - features.Count, "record");
        return layer with { Notes = [$"{shp.Name}: passed over {deleted} marked as deleted."] };
    }
}
