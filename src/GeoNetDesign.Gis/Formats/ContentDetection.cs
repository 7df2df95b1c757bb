using System.IO.Compression;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.GeoPackages;
using GeoNetDesign.Gis.Formats.Json;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Tells a file's <see cref="Content"/> from its start.</summary>
internal static partial class ContentDetection
{
    private const int SignatureBytes = 32;

    public static Content Detect(InputFile file)
    {
        var start = file.ReadStart(SignatureBytes);
        if (start.StartsWith(GeoPackageConnection.Signature))
            return GeoPackageReader.IsOtherDatabase(file) ? Content.OtherFormat : Content.GeoPackage;
        if (start.IndexOf("\n\tOSMHeader"u8) == sizeof(int))
            return Content.OsmPbf;
        return start switch
        {
            [0x1F, 0x8B, ..] => Content.Gzip,
            [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] => DetectZip(file),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Content.OfficeDocument,
            [0, 0, 0x27, 0x0A, ..] => Content.Shapefile,
            _ => DetectText(file.ReadStartAsText()),
        };
    }

    private static Content DetectZip(InputFile file)
    {
        try
        {
            using var zip = new ZipArchive(file.Open(), ZipArchiveMode.Read);
            var names = zip.Entries.Select(entry => entry.FullName.ToLowerInvariant()).ToList();
            if (names.Exists(name => name is "[content_types].xml" or "xl/workbook.xml" or "mimetype"))
                return Content.OfficeDocument;
            return names.Exists(name => Path.GetExtension(name) == ".kml") ? Content.Kmz : Content.Zip;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return Content.Unknown;
        }
    }

    private static Content DetectText(string text)
    {
        if (XmlRoot().Match(text) is { Success: true } root)
            return DetectXml(root.Groups["name"].Value);
        if (JsonOpening().IsMatch(text))
            return DetectJson(new JsonStart(text));
        if (FeatureOnSecondLine().IsMatch(text))
            return Content.FeatureJson;
        return DelimitedLine().IsMatch(text) ? Content.DelimitedText : Content.Unknown;
    }

    private static Content DetectXml(string root) =>
        root switch
        {
            "osm" or "osmChange" or "osmAugmentedDiff" => Content.OsmXml,
            "kml" or "Folder" or "Placemark" => Content.Kml,
            "html" or "HTML" or "ExceptionReport" or "ServiceExceptionReport" => Content.WebPage,
            _ => Content.OtherFormat,
        };

    private static Content DetectJson(JsonStart start)
    {
        if (start.IsOtherFormat)
            return Content.OtherFormat;
        if (start.IsOsm)
            return Content.OsmJson;
        return start.HoldsFeatures || start.HoldsLayers || start.IsError ? Content.FeatureJson : Content.OtherJson;
    }

    /// <summary>The first element, after any declarations and comments.</summary>
    [GeneratedRegex(
        @"^(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(\[.*?\]\s*)?>)*"
            + @"<([\w.-]+:)?(?<name>[\w.-]+)(\s+[\w:.-]+\s*=|\s*/?>)",
        RegexOptions.Singleline | RegexOptions.IgnoreCase
    )]
    private static partial Regex XmlRoot();

    [GeneratedRegex("""^[\s\u001E\[]*\{\s*"[^"\n]*"\s*:""")]
    private static partial Regex JsonOpening();

    /// <summary>The first line of a sequence may be broken, as where a large file was split by size.</summary>
    [GeneratedRegex("""^[^\n]*\n\u001E?\{[^\n]*"type"\s*:\s*"Feature"\s*[,}]""")]
    private static partial Regex FeatureOnSecondLine();

    [GeneratedRegex(@"^[^\p{Cc}{\[<,;|/]*[,;|\t][^\0\n{]*\n")]
    private static partial Regex DelimitedLine();
}
