using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Prices digging along a line, from the user's price rules and the line's own cost field.</summary>
internal sealed class RoadPriceReader
{
    private const double HighestCostPerMetre = 1e6;

    private readonly List<RoadRuleMatcher> rules;
    private readonly NumberColumn? ownCosts;

    public RoadPriceReader(RoadFile file, SettingValues settings, Findings findings)
    {
        rules = RoadRuleMatcher.CreateAll(RoadSettings.Price, file, settings, findings);

        string field = settings.Get(RoadSettings.CostField);
        string source = settings.SourceOf(RoadSettings.CostField);
        if (field.Length > 0 && file.FindNamed(field, source, findings) is { } column)
            ownCosts = new NumberColumn(file.Layer, column, HighestCostPerMetre).Require(findings);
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
        if (ownCosts?.Read(feature) is { } ownCost)
            return new RoadPrice(Factor: 0, ExtraPerMetre: ownCost * factor);
        return new RoadPrice(factor, ExtraPerMetre: 0);
    }
}
