using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Storage.Workbooks;

/// <summary>A row for each year, with its budget as an input and what is built in it.</summary>
internal sealed class BudgetSheet(BusinessCase business, IReadOnlyList<double> budgets)
{
    private const string Title = "Budgets";
    private const int FirstRow = 2;

    // Leaves room to try a slower roll-out. The last row's budget goes on beyond it.
    private const int FewestYears = 20;

    private static readonly string[] Headings =
    [
        "Year", // A
        "Budget (empty: as before)", // B
        "Granted", // C
        "Granted so far", // D
        "Homes passed", // E
        "Investment", // F
    ];

    private readonly int yearCount = Math.Max(FewestYears, budgets.Count);

    private int LastRow => FirstRow + yearCount - 1;

    public Worksheet Write()
    {
        List<Cell[]> rows =
        [
            [.. Headings.Select(Cell.Heading)],
        ];
        var years = business.Years;
        double granted = 0;
        double grantedSoFar = 0;
        for (int year = 1; year <= yearCount; year++)
        {
            int row = rows.Count + 1;
            string Above(char column) => row == FirstRow ? "0" : $"{column}{row - 1}";
            double? budget = year <= budgets.Count ? budgets[year - 1] : null;
            granted = budget ?? granted;
            grantedSoFar += granted;
            var built = years.FirstOrDefault(each => each.Year == year);
            rows.Add([
                new Cell(year, CellFormat.Integer),
                new Cell(budget, CellFormat.Input),
                Cell.Calculated($"IF(ISNUMBER(B{row}),B{row},{Above('C')})", granted),
                Cell.Calculated($"{Above('D')}+C{row}", grantedSoFar),
                Cell.Calculated(SumOfYear(RollOutSheet.HomesColumn, row), built?.HomesPassed ?? 0, CellFormat.Integer),
                Cell.Calculated(SumOfYear(RollOutSheet.InvestmentColumn, row), built?.Investment ?? 0),
            ]);
        }
        return new Worksheet(Title, rows);
    }

    /// <summary>The formula for the first year by which the amount in a cell has been granted.</summary>
    public string YearThatCovers(string amount)
    {
        string lastBudget = $"{Title}!$C${LastRow}";
        string allGranted = $"{Title}!$D${LastRow}";
        string listed = $"1+SUMPRODUCT(({Range('D')}<{amount})*1)";
        string later = $"IF({lastBudget}>0,{yearCount}+ROUNDUP(({amount}-{allGranted})/{lastBudget},0),\"\")";
        return $"IF(COUNT({Range('B')})=0,1,IF({amount}<={allGranted},{listed},{later}))";
    }

    private string Range(char column) => $"{Title}!${column}${FirstRow}:${column}${LastRow}";

    private string SumOfYear(char column, int row)
    {
        int steps = business.RollOut.Count;
        string years = RollOutSheet.Range(RollOutSheet.YearColumn, steps);
        return $"SUMIF({years},A{row},{RollOutSheet.Range(column, steps)})";
    }
}
