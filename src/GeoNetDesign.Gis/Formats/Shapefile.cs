using System.Text;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Puts a .shp together with the files beside it.</summary>
internal static class Shapefile
{
    public static GeometryKind? Holds(InputFile shp) =>
        ShpRecords.KindOf(shp) switch
        {
            null => null,
            PartKind.Line => GeometryKind.Lines,
            _ => GeometryKind.Places,
        };

    public static SourceLayer Read(InputFile shp, Encoding? chosen)
    {
        InputFile? shx = shp.Sidecar(".shx"),
            dbf = shp.Sidecar(".dbf"),
            prj = shp.Sidecar(".prj"),
            cpg = shp.Sidecar(".cpg");
        List<string> warnings = [];
        var shapes = ShpRecords.Read(shp, shx);
        Encoding? stated = null;
        if (
            cpg?.ReadText().Trim() is { Length: > 0 } page
            && (stated = TextDecoding.Named(page)) is null
            && chosen is null
        )
            warnings.Add(
                $"{cpg.Name} names the code page '{page}', which is not known and was passed over. If names look wrong, give --encoding."
            );

        var table = dbf is null ? null : DbfTable.Read(dbf, chosen, stated, warnings);
        if (table is null)
            warnings.Add($"{shp.Name} has no .dbf beside it, so its features have no attributes.");
        else if (table.Rows.Length != shapes.Count)
            throw dbf!.Corrupt($"it has {table.Rows.Length:N0} records for the {shapes.Count:N0} shapes of {shp.Name}");

        var features = Enumerable
            .Range(0, shapes.Count)
            .Where(i => table is null || table.Rows[i] is not null)
            .Select(i => new Feature(i + 1, shapes[i], table?.Rows[i] ?? []))
            .ToList();
        return new SourceLayer(shp.Name, table?.Fields ?? [], features)
        {
            StatedCrs = prj?.ReadText() is { } wkt && !string.IsNullOrWhiteSpace(wkt) ? wkt : null,
            ShouldStateCrs = true,
            Files = [.. new[] { shp, shx, dbf, prj, cpg }.OfType<InputFile>().Select(file => file.Path)],
            Notes =
                features.Count < shapes.Count
                    ?
                    [
                        $"{shp.Name}: passed over {Spelling.Count(shapes.Count - features.Count, "record")} marked as deleted.",
                    ]
                    : [],
            Warnings = warnings,
        };
    }
}
