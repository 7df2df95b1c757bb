using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Model;

/// <summary>One stage of a chain. Its bound and status speak of that stage's problem alone.</summary>
internal sealed record StageResult(
    string Name,
    string Decides,
    string Method,
    double Cost,
    double? LowerBound,
    double Seconds
)
{
    /// <summary>A stage whose cost, as its features add up, is at most <paramref name="excess"/> above the optimum in the solvers' money.</summary>
    public static StageResult Of(string name, string decides, string method, double cost, long? excess, TimeSpan time)
    {
        cost = Units.Cents(cost);
        double? bound =
            excess is null ? null
            : excess <= 0 ? cost
            : Math.Max(0, Math.Floor((cost - excess.Value / Units.PerMoney) * 100 - 0.5) / 100);
        return new(name, decides, method, cost, bound, time.TotalSeconds);
    }

    public string Status => LowerBound >= Cost ? "optimal" : "feasible";

    /// <summary>The most that a better solution could save, as a share of the cost.</summary>
    public double? Gap => LowerBound >= Cost ? 0 : 1 - LowerBound / Cost;

    /// <summary>To a hundredth of a percent, and upwards, so that a gap is never shown smaller than it is.</summary>
    public static double RoundedUp(double gap) => Math.Ceiling(gap * 1e4) / 1e4;
}

/// <summary>A file that a design was made from.</summary>
internal sealed record InputRecord(string Role, string Path, string Sha256);

/// <summary>A finished design. Every cost stands on exactly one feature, so the totals are read from the layers.</summary>
internal sealed record Design(string Chain, IReadOnlyList<Layer> Layers, SettingValues Settings)
{
    public IReadOnlyList<StageResult> Stages { get; init; } = [];

    /// <summary>The bound on the total, in a chain that has stages and yet can give one.</summary>
    public StageResult? Whole { get; init; }

    /// <summary>Figures that only some designs have, for a reader.</summary>
    public IReadOnlyList<(string Label, string Value)> Highlights { get; init; } = [];

    /// <summary>The stages, and the whole if that says more.</summary>
    public IEnumerable<StageResult> Bounded =>
        Whole?.LowerBound is not null && Stages.Count > 1 ? Stages.Append(Whole) : Stages;

    public IReadOnlyList<BillItem> Bill { get; init; } = [];

    /// <summary>The homes passed, in a chain that counts them.</summary>
    public int? Homes { get; init; }

    /// <summary>What else the chain has to say in the summary.</summary>
    public IReadOnlyList<(string Name, object? Value)> Figures { get; init; } = [];

    /// <summary>Roads to find one's way by.</summary>
    public Layer Background { get; init; } = new(CommonLayers.Roads);

    public string Title => $"{char.ToUpperInvariant(Chain[0])}{Chain[1..]} design";

    /// <summary>All that a map of the design lists, the topmost first.</summary>
    public IReadOnlyList<Layer> Map =>
        [
            .. Layers
                .Append(Background)
                .Append(Costing.Bill.Table(this, withTotal: false))
                .OrderBy(layer => layer.Schema.Kind == LayerKind.Table),
        ];

    public IReadOnlyList<InputRecord> Inputs { get; init; } = [];

    /// <summary>The choices of the run that are not settings, such as its method, seed and hubs.</summary>
    public IReadOnlyList<(string Name, object? Value)> Run { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IEnumerable<(Layer Layer, double Cost)> Costs =>
        Layers
            .Where(layer => layer.Has("cost"))
            .Select(layer => (layer, Units.Cents(layer.Rows.Sum(row => row.Number("cost")))));

    public double TotalCost => Units.Cents(Costs.Sum(item => item.Cost));

    public Layer this[LayerSchema schema] => Layers.First(layer => layer.Schema.Name == schema.Name);

    public static IReadOnlyList<Layer> InOrder(IEnumerable<Layer> layers, IReadOnlyList<LayerSchema> order) =>
        [.. order.Select(schema => layers.First(layer => layer.Schema.Name == schema.Name))];

    public static double? PerEach(double cost, int? count) => count > 0 ? Units.Cents(cost / count.Value) : null;

    /// <summary>Counts demand sites; hubs are left aside.</summary>
    public int CountSites(bool served) =>
        this[CommonLayers.Sites].Rows.Count(site => site.Text("role") == "demand" && site.Flag("served") == served);
}
