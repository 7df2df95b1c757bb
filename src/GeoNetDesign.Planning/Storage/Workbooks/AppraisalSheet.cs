using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Storage.Workbooks;

/// <summary>The business case of the whole design, and below it that of each cabinet.</summary>
internal static class AppraisalSheet
{
    private const int TotalRow = 2;

    private static readonly string[] Headings =
    [
        "Cabinet", // A
        "Homes passed", // B
        "Cost to pass", // C
        "Cost to connect all", // D
        "Homes connected", // E
        "Cost to pass a home", // F
        "Cost per home connected", // G
        "Investment", // H
        "Yearly margin", // I
        "Net present value", // J
        "Payback years", // K
    ];

    public static Worksheet Write(BusinessCase business)
    {
        List<Cell[]> rows =
        [
            [.. Headings.Select(Cell.Heading)],
            WriteTotal(business),
        ];
        foreach (var step in business.RollOut)
            rows.Add([
                new Cell(step.CabinetId),
                .. Given(step.Appraisal),
                .. Calculated(step.Appraisal, rows.Count + 1),
            ]);
        return new Worksheet("Business case", rows);
    }

    private static Cell[] WriteTotal(BusinessCase business)
    {
        int lastRow = TotalRow + business.RollOut.Count;
        Cell Summed(Cell cell, char column) => cell with { Formula = $"SUM({column}{TotalRow + 1}:{column}{lastRow})" };

        var given = Given(business.Total);
        var totals = business.RollOut.Count > 0 ? given.Zip("BCD", Summed) : given;
        return [new Cell("Total"), .. totals, .. Calculated(business.Total, TotalRow)];
    }

    private static Cell[] Given(Appraisal appraisal) =>
        [
            new(appraisal.HomesPassed, CellFormat.Integer),
            new(appraisal.Outlay.ToPass, CellFormat.TwoDecimals),
            new(appraisal.Outlay.ToConnect, CellFormat.TwoDecimals),
        ];

    private static Cell[] Calculated(Appraisal appraisal, int row) =>
        [
            Cell.Calculated($"take_up*B{row}", appraisal.HomesConnected),
            Cell.Calculated($"IF(B{row}>0,C{row}/B{row},\"\")", appraisal.CostToPassAHome),
            Cell.Calculated($"IF(E{row}>0,(C{row}+take_up*D{row})/E{row},\"\")", appraisal.CostPerHomeConnected),
            Cell.Calculated($"C{row}+take_up*D{row}-subsidy_per_home*B{row}", appraisal.Investment),
            Cell.Calculated($"yearly_margin*E{row}", appraisal.YearlyMargin),
            Cell.Calculated($"annuity_factor*I{row}-H{row}", appraisal.NetPresentValue),
            Cell.Calculated($"IF(I{row}>0,MAX(0,H{row})/I{row},\"\")", appraisal.PaybackYears),
        ];
}
