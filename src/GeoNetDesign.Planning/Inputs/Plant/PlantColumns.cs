using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Finds the columns of a plant file by their usual names, and reads them. An absent value is null.</summary>
internal sealed class PlantColumns(SourceLayer layer)
{
    private const double MostMoney = 1e10;
    private const double MostCount = 1e6;

    public Func<Feature, double?> PricePerMetre() => Amounts(1e6, "costperm", "priceperm");

    public Func<Feature, double?> HousingPrice() => Amounts(MostMoney, "sitecost", "openingcost", "cost", "price");

    public Func<Feature, double?> LeasePrice() => Amounts(MostMoney, "cost", "price");

    public Func<Feature, double?> Capacity() => Amounts(MostCount, "capacity");

    public Func<Feature, double?> Strands() => Amounts(MostCount, "strands", "fibres", "fibers");

    public Func<Feature, double?> Factor() => Amounts(1000, "factor", "costfactor");

    public Func<Feature, double?> Surcharge() => Amounts(MostMoney, "surcharge");

    /// <summary>Its name or else its id. Empty if it has neither.</summary>
    public string NameOf(Feature feature)
    {
        string name = feature.Text(layer.FindField("name"));
        return name.Length > 0 ? name : feature.Text(layer.FindField("id"));
    }

    public string LevelOf(Feature feature) => feature.Text(layer.FindField("accesslevel", "medium", "level"));

    private Func<Feature, double?> Amounts(double most, params string[] names)
    {
        if (layer.FindField(names) is not { } field)
            return _ => null;

        var numberOf = layer.NumberReader(field);
        double? Read(Feature feature)
        {
            double? amount = numberOf(feature);
            if (amount < 0 || amount > most)
            {
                throw new InputException(
                    $"{layer.Describe(feature)}: {field} is {feature.Text(field)}. "
                        + $"It must be from 0 to {most:N0}; correct it or leave it empty."
                );
            }
            return amount;
        }
        return Read;
    }
}
