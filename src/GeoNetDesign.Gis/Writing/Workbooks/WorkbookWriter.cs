using System.IO.Compression;
using System.Xml.Linq;

namespace GeoNetDesign.Gis.Writing.Workbooks;

/// <summary>
/// Writes an xlsx file, whose formulas come with their results. Text is stored as text, so none of it is ever run as a
/// formula. The same sheets give the same bytes.
/// </summary>
internal static class WorkbookWriter
{
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Relations = $"{Schemas}/officeDocument/2006/relationships";
    private const string SpreadsheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private static readonly XNamespace Main = WorksheetXml.Main;
    private static readonly DateTime FixedTime = new(1980, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly Part Book = new("xl/workbook.xml", "officeDocument", "sheet.main");
    private static readonly Part Styles = new("xl/styles.xml", "styles", "styles");

    public static void Write(IReadOnlyList<Worksheet> sheets, Stream stream)
    {
        using var package = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string path, Action<Stream> save)
        {
            var entry = package.CreateEntry(path);
            entry.LastWriteTime = FixedTime;
            using var content = entry.Open();
            save(content);
        }

        Part[] sheetParts = [.. sheets.Select((_, position) => SheetPart(position))];
        Add("[Content_Types].xml", ContentTypes([Book, Styles, .. sheetParts]).Save);
        Add("_rels/.rels", Relationships([Book], from: "").Save);
        Add(Book.Path, Workbook(sheets).Save);
        Add("xl/_rels/workbook.xml.rels", Relationships([.. sheetParts, Styles], from: "xl/").Save);
        Add(Styles.Path, XElement.Parse(WorkbookStyles.Xml).Save);
        foreach (var (part, sheet) in sheetParts.Zip(sheets))
            Add(part.Path, content => WorksheetXml.Build(sheet).Save(content, SaveOptions.DisableFormatting));
    }

    private static Part SheetPart(int position) =>
        new($"xl/worksheets/sheet{position + 1}.xml", "worksheet", "worksheet");

    private static string RelationId(int position) => $"rId{position + 1}";

    private static XElement ContentTypes(Part[] parts)
    {
        XNamespace space = $"{Schemas}/package/2006/content-types";
        var relationships = new XElement(
            space + "Default",
            new XAttribute("Extension", "rels"),
            new XAttribute("ContentType", "application/vnd.openxmlformats-package.relationships+xml")
        );
        XElement Declare(Part part) =>
            new(
                space + "Override",
                new XAttribute("PartName", $"/{part.Path}"),
                new XAttribute("ContentType", $"{SpreadsheetType}.{part.Content}+xml")
            );
        return new XElement(space + "Types", relationships, parts.Select(Declare));
    }

    private static XElement Relationships(Part[] parts, string from)
    {
        XNamespace space = $"{Schemas}/package/2006/relationships";
        XElement Relate(Part part, int position) =>
            new(
                space + "Relationship",
                new XAttribute("Id", RelationId(position)),
                new XAttribute("Type", $"{Relations}/{part.Relation}"),
                new XAttribute("Target", part.Path[from.Length..])
            );
        return new XElement(space + "Relationships", parts.Select(Relate));
    }

    private static XElement Workbook(IReadOnlyList<Worksheet> sheets)
    {
        XElement List(Worksheet sheet, int position) =>
            new(
                Main + "sheet",
                new XAttribute("name", sheet.Title),
                new XAttribute("sheetId", position + 1),
                new XAttribute(XName.Get("id", Relations), RelationId(position))
            );

        var names = sheets.SelectMany(DefineNames).ToList();
        return new XElement(
            Main + "workbook",
            new XAttribute(XNamespace.Xmlns + "r", Relations),
            new XElement(Main + "bookViews", new XElement(Main + "workbookView")),
            new XElement(Main + "sheets", sheets.Select(List)),
            names.Count > 0 ? new XElement(Main + "definedNames", names) : null
        );
    }

    private static IEnumerable<XElement> DefineNames(Worksheet sheet)
    {
        foreach (var (row, cells) in sheet.Rows.Index())
        {
            foreach (var (column, cell) in cells.Index().Where(each => each.Item.Name is not null))
            {
                string address = $"'{sheet.Title}'!${Cell.ColumnName(column)}${row + 1}";
                yield return new XElement(Main + "definedName", new XAttribute("name", cell.Name!), address);
            }
        }
    }

    /// <summary>
    /// A file in the package, with the last words of its relationship's type and of its content type.
    /// </summary>
    private sealed record Part(string Path, string Relation, string Content);
}
