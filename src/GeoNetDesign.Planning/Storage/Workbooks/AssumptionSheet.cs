using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Storage.Workbooks;

/// <summary>The terms of the business case, in cells that the other sheets refer to by name.</summary>
internal static class AssumptionSheet
{
    public static Worksheet Write(BusinessTerms terms) =>
        new(
            "Assumptions",
            [
                [Cell.Heading("Assumption (change the yellow cells)"), Cell.Heading("Value")],
                Input("Take-up, as a share of the homes passed", "take_up", terms.TakeUp),
                Input("Revenue a month from a home connected", "revenue_per_month", terms.RevenuePerMonth),
                Input("Running cost a month of a home connected", "running_cost_per_month", terms.RunningCostPerMonth),
                Input("Subsidy for a home passed", "subsidy_per_home", terms.SubsidyPerHome),
                Input("Years of revenue", "years", terms.Years),
                Input("Discount rate a year", "discount_rate", terms.DiscountRate),
                Derived(
                    "Margin a year of a home connected",
                    "yearly_margin",
                    "12*(revenue_per_month-running_cost_per_month)",
                    terms.YearlyMargin
                ),
                Derived(
                    "Present value of 1 a year",
                    "annuity_factor",
                    "IF(discount_rate=0,years,(1-(1+discount_rate)^(-years))/discount_rate)",
                    terms.AnnuityFactor
                ),
                Derived(
                    "Value of a home passed",
                    "value_of_a_home_passed",
                    "take_up*yearly_margin*annuity_factor+subsidy_per_home",
                    terms.ValueOfAHomePassed
                ),
            ]
        );

    private static Cell[] Input(string label, string name, double value) =>
        [new Cell(label), new Cell(value, CellFormat.Input) { Name = name }];

    private static Cell[] Derived(string label, string name, string formula, double result) =>
        [new Cell(label), Cell.Calculated(formula, result) with { Name = name }];
}
