using System.IO.Compression;
using System.Xml.Linq;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>What is found by looking into the zip archive that an xlsx file is.</summary>
/// <param name="Surveys">The sheets that have cells, by name. A chart on a sheet of its own has none.</param>
/// <param name="UsualCopy">What the library must read in place of a file that is Strict Open XML, or null.</param>
internal sealed record WorkbookPackage(Dictionary<string, SheetSurvey> Surveys, byte[]? UsualCopy)
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const string LinksPart = "xl/_rels/workbook.xml.rels";

    public static WorkbookPackage Read(InputFile file, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        Archive.CheckLimits(file, zip, zip.Entries);
        var workbook = FindPart(zip, WorkbookPart) ?? throw NoWorkbook(file, zip);
        byte[]? usualCopy = StrictPackage.IsStrict(workbook) ? StrictPackage.ToUsual(zip, file.Cancellation) : null;
        return new WorkbookPackage(SurveySheets(zip, file.Cancellation), usualCopy);
    }

    private static Dictionary<string, SheetSurvey> SurveySheets(ZipArchive zip, CancellationToken cancellation)
    {
        var targetById = Elements(zip, LinksPart, "Relationship")
            .ToDictionary(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        Dictionary<string, SheetSurvey> surveys = [];
        foreach (var sheet in Elements(zip, WorkbookPart, "sheet"))
        {
            string target = targetById.GetValueOrDefault(Attribute(sheet, "id"), "");
            if (target.Length == 0 || target.Contains("chartsheets/", StringComparison.Ordinal))
                continue;
            using var content = OpenPart(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}");
            surveys[Attribute(sheet, "name")] = SheetSurvey.Take(new CancellableStream(content, cancellation));
        }
        return surveys;
    }

    private static ZipArchiveEntry? FindPart(ZipArchive zip, string path) =>
        zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    private static Stream OpenPart(ZipArchive zip, string path) =>
        FindPart(zip, path)?.Open() ?? throw new InvalidDataException($"{path} is missing.");

    private static List<XElement> Elements(ZipArchive zip, string path, string name)
    {
        using var content = OpenPart(zip, path);
        return [.. XDocument.Load(content).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private static string Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value ?? "";

    private static InputException NoWorkbook(InputFile file, ZipArchive zip)
    {
        if (FindPart(zip, "xl/workbook.bin") is not null)
            return WorkbookErrors.OtherFormat(file, "a binary workbook (xlsb)");
        if (FindPart(zip, "content.xml") is not null)
            return WorkbookErrors.OtherFormat(file, "an OpenDocument file (ods)");
        return new InputException(
            $"{file.Name} is a zip archive with no workbook in it. If it holds other files, give it the extension .zip."
        );
    }
}
