using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Costing;

/// <summary>The assumptions of a business case. They judge a design, and are none of its rules.</summary>
internal static class BusinessSettings
{
    public static Setting<double> TakeUp { get; } =
        Setting.Number(
            "business.take_up",
            0.4,
            "The share of the homes passed that order service (illustrative).",
            most: 1
        );

    public static Setting<double> Revenue { get; } =
        Setting.Number("business.revenue_per_month", 40, "From each home that is connected (illustrative).", most: 1e9);

    public static Setting<double> RunningCost { get; } =
        Setting.Number(
            "business.running_cost_per_month",
            15,
            "Of each home that is connected (illustrative).",
            most: 1e9
        );

    public static Setting<double> Subsidy { get; } =
        Setting.Number("business.subsidy_per_home", 0, "Paid once for each home passed.", most: 1e9);

    public static Setting<int> Years { get; } =
        Setting.Integer("business.years", 20, "The years of revenue that count (illustrative).", least: 1, most: 100);

    public static Setting<double> DiscountRate { get; } =
        Setting.Number("business.discount_rate", 0.08, "For each year; 0.08 is 8% (illustrative).", most: 1);

    public static Setting<IReadOnlyList<double>> YearlyBudgets { get; } =
        Setting.Numbers(
            "business.yearly_budgets",
            "What may be invested in each year of the roll-out, such as [2000000, 500000]. "
                + "The last entry repeats, and unspent money carries over. Without any, all is built in one year."
        );

    public static Setting<double> OutlierFactor { get; } =
        Setting.Number(
            "business.outlier_factor",
            20,
            "Sites are warned of if their price per home is over so many times the average.",
            least: 1,
            most: 1e6
        );

    public static IReadOnlyList<Setting> All { get; } =
    [TakeUp, Revenue, RunningCost, Subsidy, Years, DiscountRate, YearlyBudgets, OutlierFactor];
}
