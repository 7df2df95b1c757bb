using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Prices digging along a line, from the user's price rules and the line's own cost field.</summary>
internal sealed class RoadPriceReader
{
    private const double HighestCostPerMetre = 1e6;

    private readonly SourceLayer layer;
    private readonly List<RoadRuleMatcher> rules;
    private readonly string? costField;
    private readonly Func<Feature, double?>? readCost;

    public RoadPriceReader(SourceLayer layer, SettingValues settings, Findings findings)
    {
        this.layer = layer;
        rules = RoadRuleMatcher.CreateAll(RoadSettings.Price, layer, settings, findings);

        string namedField = settings.Get(RoadSettings.CostField);
        if (namedField.Length > 0)
            costField = layer.ResolveField(namedField, settings.SourceOf(RoadSettings.CostField));
        if (costField is not null)
            readCost = layer.NumberReader(costField);
    }

    public RoadPrice Read(Feature feature)
    {
        double factor = 1;
        foreach (var matcher in rules)
        {
            if (matcher.Matches(feature))
                factor *= matcher.Rule.Factor;
        }

        // A road's own cost replaces the usual one.
        if (ReadOwnCost(feature) is { } ownCost)
            return new RoadPrice(Factor: 0, ExtraPerMetre: ownCost * factor);
        return new RoadPrice(factor, ExtraPerMetre: 0);
    }

    private double? ReadOwnCost(Feature feature)
    {
        double? cost = readCost?.Invoke(feature);
        if (cost is < 0 or > HighestCostPerMetre)
        {
            throw new InputException(
                $"{layer.Describe(feature)}: {costField} is {feature.Text(costField)}. "
                    + $"The cost of a metre must be from 0 to {HighestCostPerMetre:N0}; correct it or leave it empty."
            );
        }
        return cost;
    }
}
