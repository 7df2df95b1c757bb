using GeoNetDesign.Gis.Writing.Workbooks;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage.Workbooks;

/// <summary>
/// A business case as live formulas. The assumptions and budgets are inputs, the design's homes and costs are numbers,
/// and all else is calculated from those. The order of the cabinets stays that of the design.
/// </summary>
internal static class BusinessSheets
{
    /// <summary>None for a design without a business case.</summary>
    public static IEnumerable<Worksheet> Write(Design design)
    {
        if (design.Business is not { } business)
            return [];
        var budgets = new BudgetSheet(business, design.Settings.Get(BusinessSettings.YearlyBudgets));
        return
        [
            AssumptionSheet.Write(BusinessTerms.From(design.Settings)),
            AppraisalSheet.Write(business),
            RollOutSheet.Write(business.RollOut, budgets.YearThatCovers),
            budgets.Write(),
        ];
    }
}
