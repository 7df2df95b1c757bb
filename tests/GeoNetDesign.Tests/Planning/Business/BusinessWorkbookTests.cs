using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning.Business;

/// <summary>ClosedXML calculates the formulas, and shares no code with what writes them.</summary>
public class BusinessWorkbookTests : RevisionScratch
{
    [Theory]
    [InlineData("ftth", "yearly_budgets = [40000, 15000]")]
    [InlineData("ftth", "yearly_budgets = [900]")]
    [InlineData("ftth", "yearly_budgets = [50000, 0]")]
    [InlineData("ftth", "take_up = 0")]
    [InlineData("construction", "discount_rate = 0")]
    public void Formulas_Recalculated_GiveTheirStoredResults(string chain, string term)
    {
        PlanTown(chain, Out, term);
        using var book = Open(Out);
        var formulas = book.Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula)).ToList();
        var stored = formulas.ConvertAll(cell => cell.CachedValue);

        book.RecalculateAllFormulas();

        Assert.True(formulas.Count > 100);
        foreach (var (cell, result) in formulas.Zip(stored))
            AssertSame(result, cell);
        var total = book.Worksheet("Business case").Cell("J2");
        Assert.Equal((double)Summary()["business"]!["net_present_value"]!, total.GetDouble(), 0.006);
    }

    [Fact]
    public void Formulas_EveryInputChanged_GiveWhatARunWithThoseSettingsDoes()
    {
        // Take-up can change the order of the cabinets, so the tables are compared by cabinet.
        Dictionary<string, double> changes = new()
        {
            ["take_up"] = 0.65,
            ["revenue_per_month"] = 55,
            ["running_cost_per_month"] = 9.5,
            ["subsidy_per_home"] = 120,
            ["years"] = 12,
            ["discount_rate"] = 0.045,
        };
        PlanTown("ftth", First);
        PlanTown(
            "ftth",
            Out,
            [.. changes.Select(change => FormattableString.Invariant($"{change.Key} = {change.Value}"))]
        );
        using var book = Open(First);

        foreach (var (name, value) in changes)
            book.Cell(name).Value = value;
        book.RecalculateAllFormulas();

        var rows = book.Worksheet("Business case").RowsUsed().ToDictionary(row => row.Cell("A").GetString());
        foreach (var (field, column) in FigureColumns)
        {
            Assert.Equal((double)Summary()["business"]![field]!, rows["Total"].Cell(column).GetDouble(), 0.006);
            foreach (var cabinet in Table("business_by_cabinet.csv"))
                Assert.Equal(
                    double.Parse(cabinet[field], null),
                    rows[cabinet["cabinet"]].Cell(column).GetDouble(),
                    0.006
                );
        }
    }

    [Fact]
    public void Formulas_BudgetsTypedIn_GiveTheYearsOfARunWithThoseBudgets()
    {
        PlanTown("ftth", First);
        PlanTown("ftth", Out, "yearly_budgets = [30000, 12000]");
        using var book = Open(First);
        var budgets = book.Worksheet("Budgets");

        budgets.Cell("B2").Value = 30000;
        budgets.Cell("B3").Value = 12000;
        book.RecalculateAllFormulas();

        var years = Table("business_by_cabinet.csv").ConvertAll(cabinet => cabinet["year"]);
        Assert.True(years.Distinct().Count() > 2);
        Assert.Equal(years, book.Worksheet("Roll-out").RowsUsed().Skip(1).Select(row => row.Cell("H").GetString()));
        foreach (var year in Summary()["business"]!["roll_out"]!.AsArray())
        {
            var row = budgets.Row((int)year!["year"]! + 1);
            Assert.Equal((double)year["homes_passed"]!, row.Cell("E").GetDouble());
            Assert.Equal((double)year["investment"]!, row.Cell("F").GetDouble(), 0.006);
        }
    }

    [Theory]
    [InlineData("=1+1", "=1+1")]
    [InlineData(" <b>&\"Köln\" 🙂 ", " <b>&\"Köln\" 🙂 ")]
    [InlineData("a\u0001b", "ab")]
    public void Write_AwkwardText_IsReadBackAsText(string text, string expected)
    {
        using var file = new MemoryStream();
        WorkbookWriter.Write(
            [
                new Worksheet(
                    "Sheet",
                    [
                        [new Cell(text)],
                    ]
                ),
            ],
            file
        );

        using var book = new XLWorkbook(file);

        var cell = book.Worksheet(1).Cell("A1");
        Assert.False(cell.HasFormula);
        Assert.Equal(expected, cell.GetText());
    }

    [Fact]
    public void Workbook_OfADesign_KeepsToTheSchemaOfItsFormat()
    {
        PlanTown("construction", Out, "yearly_budgets = [50000, 0]");

        using var document = SpreadsheetDocument.Open(Path.Combine(Out, "bom.xlsx"), isEditable: false);

        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
    }

    private static Dictionary<string, string> FigureColumns =>
        new()
        {
            ["homes_connected"] = "E",
            ["cost_to_pass_a_home"] = "F",
            ["cost_per_home_connected"] = "G",
            ["investment"] = "H",
            ["yearly_margin"] = "I",
            ["net_present_value"] = "J",
            ["payback_years"] = "K",
        };

    private static XLWorkbook Open(string folder) => new(Path.Combine(folder, "bom.xlsx"));

    private static void AssertSame(XLCellValue stored, IXLCell cell)
    {
        var calculated = cell.Value;
        bool isSame =
            stored.IsNumber && calculated.IsNumber
                ? Math.Abs(stored.GetNumber() - calculated.GetNumber()) < 1e-5
                : $"{stored}{calculated}".Length == 0;
        Assert.True(isSame, $"{cell.Worksheet.Name}!{cell.Address} stores '{stored}' and gives '{calculated}'.");
    }

    private void PlanTown(string chain, string folder, params string[] terms)
    {
        string settings = Write("s.toml", string.Join('\n', terms.Prepend("[business]")));
        Plan(chain, folder, Grid(4), Houses(new SeededRandom(5), 4, 45), "--settings", settings);
    }
}
