using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.GeoPackages;

namespace GeoNetDesign.Gis.Formats.Gdal;

/// <summary>
/// Reads a layer of the formats that we have no reader for: GDAL converts it to a temporary GeoPackage.
/// </summary>
internal sealed partial class GdalReader(GdalPrograms gdal, GdalSource source, ReadOptions options)
{
    private const string ConvertedLayer = "converted";

    public static List<AvailableLayer> ListLayers(GdalSource source, ReadOptions options)
    {
        if (GdalPrograms.Find() is { } gdal)
            return new GdalReader(gdal, source, options).ListLayers();

        throw new InputException(
            $"{source.Name} is {source.Format}, which is read through GDAL, and GDAL was not found. "
                + $"{GdalPrograms.HowToInstall} Or save the layer as a GeoPackage."
        );
    }

    /// <summary>Null for a layer of any geometry.</summary>
    private static GeometryKind? KindOf(string geometryType)
    {
        bool Says(params string[] words) => words.Any(word => geometryType.Contains(word, StringComparison.Ordinal));

        if (Says("None"))
            return GeometryKind.Table;
        if (Says("Point", "Polygon", "Surface", "TIN"))
            return GeometryKind.Places;
        return Says("String", "Curve") ? GeometryKind.Lines : null;
    }

    private List<AvailableLayer> ListLayers()
    {
        var result = Run("ogrinfo", ["-ro", "-q", .. source.OpenOptions, source.Dataset]);
        if (!result.Succeeded)
            throw Unreadable(result);

        List<AvailableLayer> layers = [];
        foreach (var line in result.Output.Select(text => LayerLine().Match(text)).Where(line => line.Success))
        {
            string name = line.Groups["name"].Value;
            layers.Add(new AvailableLayer(name, KindOf(line.Groups["type"].Value), () => Read(name)));
        }
        return layers;
    }

    private SourceLayer Read(string layerName)
    {
        string name = $"{source.Name}, layer {layerName}";
        if (layerName.StartsWith('-'))
            throw new InputException(
                $"{name}: GDAL would take a name that starts with a dash for an option. Rename the layer."
            );

        var folder = Directory.CreateTempSubdirectory("geonet-");
        try
        {
            string path = Path.Combine(folder.FullName, "layer.gpkg");
            var result = Convert(layerName, path);
            if (new FileInfo(path).Length > InputFile.MaxBytes)
                throw new InputException(
                    $"{name} is over the limit of {InputFile.MaxBytes / 1e9:0} GB. Clip it to the area that you plan."
                );

            var converted = new InputFile(path, source.Name) { Cancellation = options.Cancellation };
            var layer = GeoPackageReader.ListLayers(converted, options)[0].Read();
            string[] warnings = result.FirstError is { } error
                ? [$"{name} may be incomplete, as GDAL says: {error}."]
                : [];
            return layer with
            {
                Name = name,
                Files = source.Files,
                Notes = [$"{source.Name} is {source.Format}, and was read through GDAL."],
                Warnings = warnings,
            };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private GdalResult Convert(string layerName, string path)
    {
        string[] arguments =
        [
            "-f",
            "GPKG",
            "-nln",
            ConvertedLayer,
            "-nlt",
            "GEOMETRY",
            "-lco",
            "SPATIAL_INDEX=NO",
            "-forceNullable",
            "-unsetDefault",
            .. source.OpenOptions,
            path,
            source.Dataset,
            layerName,
        ];
        var result = Run("ogr2ogr", arguments);
        if (result.Succeeded)
            return result;

        // A GeoPackage numbers its features by a column called fid, and refuses one that holds anything else.
        File.Delete(path);
        var renumbered = Run("ogr2ogr", ["-lco", "FID=feature_number", "-unsetFid", .. arguments]);
        return renumbered.Succeeded ? renumbered : throw Unreadable(result);
    }

    private GdalResult Run(string program, string[] arguments) =>
        gdal.Run(new GdalCall(program, arguments) { Password = source.Database?.Password }, options.Cancellation);

    private InputException Unreadable(GdalResult result)
    {
        string reason = result.FirstError ?? "it is damaged, or this build of GDAL lacks the format";
        string remedy = source.Database is null
            ? "Open it in a GIS, and save the layer as a GeoPackage."
            : "Check the address. A password may also come from PGPASSWORD or .pgpass.";
        return new InputException($"GDAL cannot read {source.Name} as {source.Format}: {reason}. {remedy}");
    }

    // As in "1: roads (Line String)", or "Layer: roads" in a source with groups.
    [GeneratedRegex(
        @"^\s*([0-9]+|Layer): (?<name>.+?)( \(title: .*?\))?"
            + @"( \((?<type>(3D |Measured |Multi )*"
            + @"(Point|Line|Poly|Geometry|Curve|Circular|Compound|Surface|TIN|Triangle|None|Unknown).*)\))?$"
    )]
    private static partial Regex LayerLine();
}
