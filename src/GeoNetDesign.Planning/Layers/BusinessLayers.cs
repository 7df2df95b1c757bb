using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Layers;

/// <summary>A business case as tables.</summary>
internal static class BusinessLayers
{
    private static readonly LayerSchema Coverage = Table(
        "coverage",
        "Cost against coverage",
        [
            Fields.Integer("homes"),
            Fields.Real("share"),
            Fields.Real("cost"),
            Fields.Real("price_per_home"),
            new Field("served", FieldType.Boolean),
        ]
    );

    private static readonly LayerSchema ByCabinet = Table(
        "business_by_cabinet",
        "Business case by cabinet",
        [
            Fields.Text("cabinet"),
            Fields.Integer("step"),
            Fields.Integer("year"),
            Fields.Real("step_investment"),
            Fields.Integer("homes_passed"),
            .. AppraisalFigure.All.Select(figure => Fields.Real(figure.Name)),
        ]
    );

    public static IReadOnlyList<LayerSchema> Schemas { get; } = [Coverage, ByCabinet];

    /// <summary>None for a design without a business case.</summary>
    public static IEnumerable<Layer> Write(BusinessCase? business) =>
        business is null ? [] : [WriteCoverage(business.Coverage), WriteByCabinet(business.RollOut)];

    private static LayerSchema Table(string name, string title, Field[] fields) =>
        new(name, title, LayerKind.Table, fields) { Group = LayerGroups.Tables, IsOnlyListed = true };

    private static Layer WriteCoverage(IEnumerable<CoveragePoint> points)
    {
        var table = new Layer(Coverage);
        foreach (var point in points)
        {
            double share = Math.Round(point.Share, 6);
            table.Add([], point.Homes, share, Units.RoundToCents(point.Cost), point.PricePerHome, point.IsServed);
        }
        return table;
    }

    private static Layer WriteByCabinet(IEnumerable<RollOutStep> steps)
    {
        var table = new Layer(ByCabinet);
        foreach (var (position, step) in steps.Index())
        {
            object?[] values =
            [
                step.CabinetId,
                position + 1,
                step.Year,
                Units.RoundToCents(step.Investment),
                step.Appraisal.HomesPassed,
                .. AppraisalFigure.All.Select(figure => figure.Rounded(step.Appraisal)),
            ];
            table.Add([], values);
        }
        return table;
    }
}
