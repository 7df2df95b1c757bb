using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Storage.Workbooks;

/// <summary>
/// The cabinets in the order of building, each with what it adds and the year in which it can be paid.
/// </summary>
internal static class RollOutSheet
{
    public const char HomesColumn = 'B';
    public const char InvestmentColumn = 'E';
    public const char YearColumn = 'H';

    private const string Title = "Roll-out";
    private const int FirstRow = 2;

    private static readonly string[] Headings =
    [
        "Cabinet", // A
        "Homes passed", // B
        "Added cost to pass", // C
        "Added cost to connect all", // D
        "Investment", // E
        "Invested so far", // F
        "Budget needed so far", // G
        "Year", // H
    ];

    /// <param name="steps">In order.</param>
    /// <param name="yearThatCovers">Given a cell with an amount, the formula for its year.</param>
    public static Worksheet Write(IReadOnlyList<RollOutStep> steps, Func<string, string> yearThatCovers)
    {
        List<Cell[]> rows =
        [
            [.. Headings.Select(Cell.Heading)],
        ];
        double invested = 0;
        double needed = 0;
        foreach (var step in steps)
        {
            int row = rows.Count + 1;
            string Above(char column) => row == FirstRow ? "0" : $"{column}{row - 1}";
            invested += step.Investment;
            needed = Math.Max(needed, Units.RoundToCents(invested));
            rows.Add([
                new Cell(step.CabinetId),
                new Cell(step.Appraisal.HomesPassed, CellFormat.Integer),
                new Cell(step.Built.ToPass, CellFormat.TwoDecimals),
                new Cell(step.Built.ToConnect, CellFormat.TwoDecimals),
                Cell.Calculated($"C{row}+take_up*D{row}-subsidy_per_home*B{row}", step.Investment),
                Cell.Calculated($"{Above('F')}+E{row}", invested),
                Cell.Calculated($"MAX({Above('G')},ROUND(F{row},2))", needed),
                Cell.Calculated(yearThatCovers($"G{row}"), step.Year, CellFormat.Integer),
            ]);
        }
        return new Worksheet(Title, rows);
    }

    /// <summary>A column of so many steps, as another sheet refers to it.</summary>
    public static string Range(char column, int stepCount) =>
        $"'{Title}'!${column}${FirstRow}:${column}${FirstRow + Math.Max(0, stepCount - 1)}";
}
