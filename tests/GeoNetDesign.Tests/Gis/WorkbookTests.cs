using System.Text;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Tests.Gis;

public class WorkbookTests : TableScratch
{
    private const string Cells = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string Header = Row(TextCells("name", "lon", "lat", "homes"));
    private static readonly string PlaceOfA = TextCells("A") + "<c><v>9.5</v></c><c><v>50.25</v></c>";
    private static readonly string RowA = Row(PlaceOfA + "<c><v>12</v></c>");

    [Theory]
    [InlineData("<c><v>9.5</v></c><c><v>50.25</v></c><c><v>12</v></c>")]
    [InlineData("<c r='B2'><v>9.5</v></c><c r='C2'><v>50.25</v></c><c><v>12</v></c>")]
    [InlineData("<c r='B2'><v>9.5</v></c><c><v>50.25</v></c><c r='D2'><f>3*4</f><v>12</v></c>")]
    public void Read_CellsWithoutReferences_AreInTheNextColumn(string cells)
    {
        var layer = ReadSheet(Header + Row(TextCells("A") + cells));
        AssertAt(9.5, 50.25, layer.Features.Single());
        Assert.Equal(12L, layer.Features[0]["homes"]);
        Assert.Empty(layer.Warnings);
    }

    [Fact]
    public void Read_FormattedCellInTheLastCorner_ChangesNothing()
    {
        var layer = ReadSheet(Header + RowA + "<row r='1048576'><c r='XFD1048576' s='0'></c></row>");
        Assert.Equal(["A"], Texts(layer, "name"));
        Assert.Equal(4, layer.Fields.Count);
    }

    [Theory]
    [InlineData("<c><f>2*6</f><v></v></c>", true)]
    [InlineData("<c><f>2*6</f></c>", true)]
    [InlineData("<c t='str'><f>2*6</f></c>", true)]
    [InlineData("<c t='str'><f>\"\"</f><v></v></c>", false)]
    public void Read_FormulaWithoutASavedValue_IsWarnedOf(string cell, bool isWarnedOf)
    {
        var warnings = ReadSheet(Header + Row(PlaceOfA + cell)).Warnings;
        Assert.Equal(isWarnedOf, warnings.Any(warning => warning.Contains("formula has no saved value in D2")));
    }

    [Fact]
    public void Read_ErrorCells_AreMissingValuesWithAWarning()
    {
        const string Error = "<c t='e'><f>Z9</f><v>#REF!</v></c>";
        var layer = ReadSheet(Header + Row(TextCells("B") + Error + Error) + Row(PlaceOfA + Error));
        Assert.Equal("lon is '#REF!', which is no coordinate", layer.Features[0].Fault);
        Assert.True(MissingValues.IsMissing(layer.Features[1].Text("homes")));
        AssertTells(layer.Warnings, "rows 2, 3: a formula gave an error");
    }

    [Fact]
    public void Read_HiddenRowAndMergedRecords_AreReadWithNotes()
    {
        const string Merged = "<mergeCells><mergeCell ref='D2:D3'/></mergeCells>";
        var layer = ReadSheet(Header + RowA + $"<row hidden='1'>{PlaceOfA}</row>", Merged);
        Assert.Equal(["12", ""], Texts(layer, "homes"));
        AssertTells(layer.Notes, "row 3 too, though hidden");
        AssertTells(layer.Notes, "counts for the first only, at D2");
    }

    [Fact]
    public void Read_HeaderOfTwoRows_NamesEveryColumn()
    {
        string upper = Row(TextCells("Name", "Coordinates") + "<c/>" + TextCells("Homes"));
        var layer = ReadSheet(upper + Row("<c/>" + TextCells("Longitude", "Latitude")) + RowA);
        Assert.Equal(["Name", "Longitude", "Latitude", "Homes"], layer.Fields);
        AssertAt(9.5, 50.25, layer.Features.Single());
    }

    [Theory]
    [InlineData("hidden")]
    [InlineData("veryHidden")]
    public void Read_HiddenSheet_IsTakenOnlyByName(string state)
    {
        string path = WriteWorkbook([new("Old", Header + RowA + RowA, state), new("New", Header + RowA)]);
        Assert.Single(GisFiles.Read(path, Sites).Features);
        Assert.Single(GisFiles.ReadTable(path, Sites, header => header.Fields.Contains("lon")).Features);
        Assert.Equal(2, GisFiles.Read(path, Sites with { Layer = "Old" }).Features.Count);
    }

    [Fact]
    public void Read_PairsBesideASheetOfNotes_AreFoundByTheirValues()
    {
        string sites = Row(TextCells("name", "where")) + Row(TextCells("A", "50.25, 9.50"));
        string path = WriteWorkbook([new("Notes", Row(TextCells("Read me"))), new("Empty", ""), new("Sites", sites)]);
        AssertAt(9.5, 50.25, GisFiles.Read(path, Sites).Features.Single());
    }

    [Fact]
    public void Read_StrictOpenXml_IsRead()
    {
        const string Strict = "http://purl.oclc.org/ooxml/";
        string path = WriteWorkbook(
            [new("Sites", Header + RowA)],
            Strict + "spreadsheetml/main",
            Strict + "officeDocument/relationships"
        );
        AssertAt(9.5, 50.25, GisFiles.Read(path, Sites).Features.Single());
    }

    /// <summary>xlwt wrote it, with a hidden sheet, a merged header, a hidden row and a formula.</summary>
    [Fact]
    public void Read_Xls_IsReadLikeXlsx()
    {
        var layer = GisFiles.Read(Stored("sites.xls"), Sites);
        Assert.Equal(["Sète", "B", "C"], Texts(layer, "Name"));
        Assert.Equal(12L, layer.Features[0]["Homes"]);
        AssertAt(9.5, 50.25, layer.Features[0]);
        AssertTells(layer.Notes, "row 4 too, though hidden");
        AssertTells(layer.Warnings, "formula");
    }

    [Fact]
    public void Read_TextUnderAWorkbooksName_IsReadAsText()
    {
        var layer = GisFiles.Read(Write("s.xls", "name\tlon\tlat\nA\t9.5\t50.25"), Sites);
        AssertAt(9.5, 50.25, layer.Features.Single());
        AssertTells(layer.Notes, "read as CSV");
    }

    [Fact]
    public void Read_SoundFileThatCannotBeRead_IsToldForWhatItIs()
    {
        AssertRefused(Stored("locked.xlsx"), "protected by a password");
        AssertRefused(Write("a.xls", "<html><body><table><tr><td>name</td></tr></table>"), "HTML");
        AssertRefused(Write("b.xls", "<Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'/>"), "2003");
        AssertRefused(Write("c.xlsx", Files.Zip(("content.xml", []))), "OpenDocument");
        AssertRefused(Write("d.xlsb", Files.Zip(("xl/workbook.bin", []))), "xlsb");
        AssertRefused(Write("e.xlsx", Files.Zip(("sites.csv", []))), "extension .zip");
    }

    [Fact]
    public void ReadTable_Cancelled_IsNotCalledDamaged()
    {
        var options = Sites with { Cancellation = new CancellationToken(canceled: true) };
        string path = WriteWorkbook([new("Sites", Header + RowA)]);
        Assert.Throws<OperationCanceledException>(() => GisFiles.ReadTable(path, options, _ => true));
    }

    private static void AssertRefused(string path, string says)
    {
        string message = Assert.Throws<InputException>(() => GisFiles.Read(path, Sites)).Message;
        Assert.Contains(says, message);
        Assert.DoesNotContain("damaged", message);
    }

    private static string Stored(string name) =>
        Path.Combine(Repository, "tests/GeoNetDesign.Tests/Gis/Workbooks", name);

    private static string Row(string cells) => $"<row>{cells}</row>";

    private static string TextCells(params string[] texts) =>
        string.Concat(texts.Select(text => $"<c t='inlineStr'><is><t>{text}</t></is></c>"));

    private SourceLayer ReadSheet(string rows, string afterRows = "") =>
        GisFiles.Read(WriteWorkbook([new("Sites", rows, AfterRows: afterRows)]), Sites);

    private string WriteWorkbook(SheetXml[] sheets, string cells = Cells, string links = Links)
    {
        Dictionary<string, string> parts = [];
        string tabs = "";
        string targets = "";
        foreach (var (i, sheet) in sheets.Index())
        {
            string target = $"worksheets/sheet{i + 1}.xml";
            tabs += $"<sheet name='{sheet.Name}' sheetId='{i + 1}' state='{sheet.State}' r:id='s{i}'/>";
            targets += $"<Relationship Id='s{i}' Target='{target}'/>";
            parts[$"xl/{target}"] =
                $"<worksheet xmlns='{cells}'><sheetData>{sheet.Rows}</sheetData>{sheet.AfterRows}</worksheet>";
        }
        parts["xl/workbook.xml"] = $"<workbook xmlns='{cells}' xmlns:r='{links}'><sheets>{tabs}</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{targets}"
            + "</Relationships>";
        return Write("s.xlsx", Files.Zip([.. parts.Select(part => (part.Key, Encoding.UTF8.GetBytes(part.Value)))]));
    }

    private sealed record SheetXml(string Name, string Rows, string State = "visible", string AfterRows = "");
}
