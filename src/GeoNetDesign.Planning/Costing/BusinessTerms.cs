using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// What a home earns. All is invested at the start, and each year's margin comes in at that year's end. The
/// workbook's formulas say the same, and a test holds them to it.
/// </summary>
/// <param name="TakeUp">The share of the homes passed that order service.</param>
/// <param name="RevenuePerMonth">From each home connected.</param>
/// <param name="RunningCostPerMonth">Of each home connected.</param>
/// <param name="SubsidyPerHome">For each home passed.</param>
/// <param name="Years">Those whose margin counts.</param>
/// <param name="DiscountRate">For each year.</param>
internal sealed record BusinessTerms(
    double TakeUp,
    double RevenuePerMonth,
    double RunningCostPerMonth,
    double SubsidyPerHome,
    int Years,
    double DiscountRate
)
{
    /// <summary>Of one home connected.</summary>
    public double YearlyMargin => 12 * (RevenuePerMonth - RunningCostPerMonth);

    /// <summary>The present value of 1 in each of the years.</summary>
    public double AnnuityFactor => Enumerable.Range(1, Years).Sum(year => Math.Pow(1 + DiscountRate, -year));

    /// <summary>The most that is worth spending on a home: to pass it, and to connect it if it orders.</summary>
    public double ValueOfAHomePassed => TakeUp * YearlyMargin * AnnuityFactor + SubsidyPerHome;

    public static BusinessTerms From(SettingValues settings) =>
        new(
            settings.Get(BusinessSettings.TakeUp),
            settings.Get(BusinessSettings.Revenue),
            settings.Get(BusinessSettings.RunningCost),
            settings.Get(BusinessSettings.Subsidy),
            settings.Get(BusinessSettings.Years),
            settings.Get(BusinessSettings.DiscountRate)
        );

    /// <summary>Only the homes that order are connected.</summary>
    public double Spending(Outlay outlay) => outlay.ToPass + TakeUp * outlay.ToConnect;

    public double Investment(int homesPassed, Outlay outlay) => Spending(outlay) - SubsidyPerHome * homesPassed;

    public Appraisal Appraise(int homesPassed, Outlay outlay) =>
        new(homesPassed, outlay)
        {
            HomesConnected = TakeUp * homesPassed,
            Spending = Spending(outlay),
            Investment = Investment(homesPassed, outlay),
            YearlyMargin = TakeUp * homesPassed * YearlyMargin,
            NetPresentValue = ValueOfAHomePassed * homesPassed - Spending(outlay),
        };
}
