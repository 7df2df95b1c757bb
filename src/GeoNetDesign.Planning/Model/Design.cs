using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Planning.Model;

/// <summary>
/// A network, with the settings that it was made under and all that its run has to tell. One that is read from a
/// folder has only its chain, network and settings.
/// </summary>
internal sealed record Design(string Chain, Network Network, SettingValues Settings)
{
    private const int MostPricesNamed = 12;

    public IReadOnlyList<StageResult> Stages { get; init; } = [];

    /// <summary>The bound on the total cost, in a chain that can give one.</summary>
    public StageResult? Total { get; init; }

    public IReadOnlyList<CostItem> Bill { get; init; } = [];

    /// <summary>The same bill by cabinet, in a chain that divides it.</summary>
    public IReadOnlyList<BillSection> BillSections { get; init; } = [];

    /// <summary>The homes passed, in a chain that counts them.</summary>
    public int? Homes { get; init; }

    /// <summary>What it is worth, in a chain that works that out.</summary>
    public BusinessCase? Business { get; init; }

    public IReadOnlyList<Highlight> Highlights { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>The roads around the network, to find one's way by.</summary>
    public IReadOnlyList<GeoPoint[]> Background { get; init; } = [];

    public IReadOnlyList<InputRecord> Inputs { get; init; } = [];

    public RunChoices? Run { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Title => $"{char.ToUpperInvariant(Chain[0])}{Chain[1..]} design";

    /// <summary>The prices that are still the product's own, which have no source.</summary>
    public IEnumerable<string> IllustrativePrices =>
        Settings
            .Declared.Where(setting =>
                setting.IsIllustrative && setting.IsInForce(Settings) && Settings.HasDefault(setting)
            )
            .Select(setting => setting.Key);

    /// <summary>
    /// What a reader must know before trusting the total: how far it rests on estimates and made-up prices.
    /// </summary>
    public IEnumerable<string> Caveats
    {
        get
        {
            if (DemandTally.Count(Network) is { } demand)
                yield return demand.InWords();

            List<string> keys = [.. IllustrativePrices];
            string prices = string.Join(", ", keys.Take(MostPricesNamed));
            if (keys.Count > MostPricesNamed)
                prices += $" and {keys.Count - MostPricesNamed} more, which summary.json lists";
            if (keys.Count > 0)
                yield return $"These prices are illustrative, so set your own: {prices}.";
        }
    }

    public double TotalCost => Network.TotalCost;

    /// <summary>The stages, and the total too if its bound says more than they do.</summary>
    public IEnumerable<StageResult> StagesAndTotal =>
        Total?.LowerBound is not null && Stages.Count > 1 ? Stages.Append(Total) : Stages;

    /// <summary>A cost shared among so many sites or homes. Null if there are none.</summary>
    public static double? PerEach(double cost, int? count) => count > 0 ? Units.RoundToCents(cost / count.Value) : null;
}
