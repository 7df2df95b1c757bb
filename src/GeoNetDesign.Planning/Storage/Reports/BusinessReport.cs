using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Model.Business;
using static GeoNetDesign.Planning.Storage.Reports.TableMarkup;

namespace GeoNetDesign.Planning.Storage.Reports;

/// <summary>The report's sections on cost against coverage, the business case and the roll-out.</summary>
internal static class BusinessReport
{
    private const string None = "–";

    // More than these would push the bill out of sight, so their table starts closed.
    private const int MostCabinetsShown = 25;

    /// <summary>Empty for a design without a business case, or without homes.</summary>
    public static Html Write(Design design)
    {
        if (design.Business is not { Coverage.Count: > 0 } business)
            return Html.Concat();
        var terms = BusinessTerms.From(design.Settings);
        return Html.Format(
            $"""
            <div class="pair">
            {CoverageSection(business.Coverage)}
            {TotalSection(business.Total, terms)}
            </div>
            {RollOutSection(business)}
            """
        );
    }

    private static Html CoverageSection(IReadOnlyList<CoveragePoint> curve)
    {
        string dashes = curve[^1].IsServed ? "" : "The dashed line goes on to the sites that are left out.";
        return Html.Format(
            $"""
            <section>
            <h2>Cost against coverage</h2>
            {new CoverageChart(curve).Draw()}
            <p class="note">The cheapest homes come first, along the routes of this design. {dashes}
            Switch on “Price per home” beside the map to see where the dear ones are.</p>
            </section>
            """
        );
    }

    private static Html TotalSection(Appraisal total, BusinessTerms terms)
    {
        Html[] rows =
        [
            TableRow(Heading("Homes passed"), Amount(total.HomesPassed)),
            TableRow(Heading("Homes connected"), Amount(total.HomesConnected)),
            TableRow(Heading("Cost to pass a home"), Amount(total.CostToPassAHome)),
            TableRow(Heading("Cost per home connected"), Amount(total.CostPerHomeConnected)),
            TableRow(Heading("Value of a home passed"), Amount(terms.ValueOfAHomePassed)),
            TableRow(Heading("Investment"), Amount(total.Investment)),
            TableRow(Heading("Margin a year"), Amount(total.YearlyMargin)),
            TableRow(Heading("Payback in years"), Payback(total)),
            Html.Format($"<tr class=\"total\"><th>Net present value</th>{Amount(total.NetPresentValue)}</tr>"),
        ];
        return Html.Format(
            $"""
            <section>
            <h2>Business case</h2>
            <table id="business">{Html.Lines(rows)}</table>
            <p class="note">{Describe(terms)} Try other assumptions in bom.xlsx.</p>
            </section>
            """
        );
    }

    private static string Describe(BusinessTerms terms) =>
        $"It assumes that {terms.TakeUp:0.#%} of the homes order service, and that each pays "
        + $"{terms.RevenuePerMonth:#,0.##} and costs {terms.RunningCostPerMonth:#,0.##} a month "
        + $"for {Spelling.Count(terms.Years, "year")}, discounted at {terms.DiscountRate:0.##%}. "
        + $"The subsidy for a home passed is {terms.SubsidyPerHome:#,0.##}.";

    private static Html RollOutSection(BusinessCase business)
    {
        var yearHeadings = HeadingRow("Year", "Cabinets", "Homes passed", "Investment");
        var cabinetHeadings = HeadingRow(
            "Cabinet",
            "Year",
            "Takes from the budget",
            "Homes passed",
            "To pass a home",
            "Per home connected",
            "Investment",
            "Net present value",
            "Payback in years"
        );
        string state = business.RollOut.Count <= MostCabinetsShown ? "open" : "";
        return Html.Format(
            $"""
            <section id="roll-out">
            <h2>Roll-out</h2>
            <table>{yearHeadings}{Html.Lines(business.Years.Select(YearRow))}</table>
            <details {state}><summary>The cabinets in the order of building</summary>
            <div class="scrolls"><table>{cabinetHeadings}{Html.Lines(business.RollOut.Select(CabinetRow))}</table></div>
            <p class="note">A cabinet takes from the budget all that it needs and that is not built yet.
            Its other figures count only its share of the trenches and cables that others need too.</p>
            </details>
            </section>
            """
        );
    }

    private static Html YearRow(RollOutYear year) =>
        TableRow(
            Heading(year.Year is { } number ? $"{number}" : "Beyond the budgets"),
            Amount(year.Cabinets),
            Amount(year.HomesPassed),
            Amount(year.Investment)
        );

    private static Html CabinetRow(RollOutStep step) =>
        TableRow(
            Heading(step.CabinetId),
            Amount(step.Year),
            Amount(step.Investment),
            Amount(step.Appraisal.HomesPassed),
            Amount(step.Appraisal.CostToPassAHome),
            Amount(step.Appraisal.CostPerHomeConnected),
            Amount(step.Appraisal.Investment),
            Amount(step.Appraisal.NetPresentValue),
            Payback(step.Appraisal)
        );

    private static Html Payback(Appraisal appraisal) =>
        Number(appraisal.PaybackYears is { } years ? $"{years:N1}" : "never");

    private static Html Amount(double? amount) =>
        amount switch
        {
            null => Number(None),
            < 0 => Html.Format($"<td class=\"n loss\">{amount:N0}</td>"),
            _ => Number($"{amount:N0}"),
        };
}
