using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// Finds the columns of a plant file by their usual names, and reads them. Case and punctuation do not count, so
/// "costperm" finds cost_per_m, and the first name that the file has wins. An absent value is null, and so is one that
/// is no number or out of range, with a warning.
/// </summary>
internal sealed class PlantColumns(SourceLayer layer, Findings findings)
{
    private const double MostMoney = 1e10;
    private const double MostCount = 1e6;

    /// <summary>A metre of a duct or a lease.</summary>
    public Func<Feature, double?> PricePerMetre() => Amounts(1e6, "costperm", "priceperm");

    /// <summary>A facility's building or chamber.</summary>
    public Func<Feature, double?> HousingPrice() => Amounts(MostMoney, "sitecost", "openingcost", "cost", "price");

    /// <summary>A lease from end to end.</summary>
    public Func<Feature, double?> LeasePrice() => Amounts(MostMoney, "cost", "price");

    /// <summary>The homes that a cabinet has room for.</summary>
    public Func<Feature, double?> Capacity() => Amounts(MostCount, "capacity");

    /// <summary>The cables that a duct still has room for.</summary>
    public Func<Feature, double?> FreeWays() => Amounts(MostCount, "freeways", "waysfree", "spareways", "freeducts");

    /// <summary>The fibres that a lease offers.</summary>
    public Func<Feature, double?> Strands() => Amounts(MostCount, "strands", "fibres", "fibers");

    /// <summary>Multiplies the cost of digging in an obstacle.</summary>
    public Func<Feature, double?> Factor() => Amounts(1000, "factor", "costfactor");

    /// <summary>An obstacle's price for each metre in or along it, or for each crossing of a line.</summary>
    public Func<Feature, double?> Surcharge() => Amounts(MostMoney, "surcharge");

    /// <summary>Its name or else its id. Empty if it has neither.</summary>
    public string NameOf(Feature feature)
    {
        string name = feature.Text(layer.FindField("name"));
        return name.Length > 0 ? name : feature.Text(layer.FindField("id"));
    }

    /// <summary>The access level that a concentrator feeds, as its name or number. Empty for any.</summary>
    public string LevelOf(Feature feature) => feature.Text(layer.FindField("accesslevel", "medium", "level"));

    private Func<Feature, double?> Amounts(double most, params string[] names)
    {
        if (layer.FindField(names) is not { } field)
            return _ => null;

        var column = new Column(field, feature => feature[field]);
        return new NumberColumn(layer, column, most).Require(findings).Read;
    }
}
