using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// Says what each element consists of, at the prices of some settings. The bill, the verifier, reuse and comparison all
/// work from these parts. Trenches are priced here, and each chain derives a class for its own elements.
/// </summary>
internal abstract class Pricing
{
    private const string TrenchCategory = "Trenches";

    private static readonly CostCode RoadTrench = new("road-trench");
    private static readonly CostCode LateralTrench = new("lateral-trench");
    private static readonly CostCode CrossingTrench = new("crossing");
    private static readonly CostCode Span = new("span");
    private static readonly CostCode Duct = new("duct");
    private static readonly CostCode LeasedFibre = new("leased-fibre");

    /// <summary>Whether two costs differ by no more than rounding to a cent explains.</summary>
    public static bool IsSameCost(double a, double b) => Math.Abs(a - b) <= 0.011 + 1e-12 * Math.Abs(a);

    /// <summary>All parts of an element of a priced kind, reused or not.</summary>
    public IEnumerable<CostItem> Parts(NetworkElement element) =>
        element is Trench trench ? TrenchParts(trench) : ChainParts(element).Where(part => part.Quantity != 0);

    /// <summary>Its parts, less what an earlier phase has paid for.</summary>
    public IEnumerable<CostItem> NewParts(NetworkElement element) =>
        element.Reused.Count == 0 ? Parts(element) : Parts(element).Select(part => LessReused(part, element.Reused));

    /// <summary>What an element should cost. Null if it has a part that no catalogue offers.</summary>
    public double? CostOf(NetworkElement element)
    {
        double cost = 0;
        foreach (var part in NewParts(element))
        {
            if (part.UnitPrice is not { } price)
                return null;
            cost += part.Quantity * price;
        }
        return Units.RoundToCents(cost);
    }

    /// <summary>A new element with the cost of its parts, all of which are on offer.</summary>
    public T Price<T>(T element)
        where T : NetworkElement => element with { Cost = CostOf(element)!.Value };

    /// <summary>A trench is paid by the metre, unless a chain knows more of it.</summary>
    protected virtual IEnumerable<CostItem> TrenchParts(Trench trench) => [TrenchPart(trench)];

    /// <summary>
    /// The parts of an element of one of the chain's own priced kinds. Those of no quantity are dropped.
    /// </summary>
    protected abstract IEnumerable<CostItem> ChainParts(NetworkElement element);

    /// <summary>
    /// For the last arm of a switch in <see cref="ChainParts"/>, so that nothing is free by oversight.
    /// </summary>
    protected static ArgumentException NotPriced(NetworkElement element) =>
        new($"This chain has no price for a {element.GetType().Name}.", nameof(element));

    private static CostItem TrenchPart(Trench trench)
    {
        CostItem Length(CostCode code, string category, string name) =>
            CostItem.Metres(code, category, name, trench.Metres, trench.CostPerMetre) with
            {
                Rank = trench.Construction == Construction.Dig ? 0 : 1,
            };

        return trench.Construction switch
        {
            Construction.Dig => Length(RoadTrench, TrenchCategory, "Trench along a road"),
            Construction.Lateral => Length(LateralTrench, TrenchCategory, "Lateral trench to a site"),
            Construction.Crossing => Length(CrossingTrench, TrenchCategory, "Crossing"),
            Construction.Aerial => Length(Span, TrenchCategory, "Span"),
            Construction.Existing => Length(Duct, TrenchCategory, "Duct").InPlace(),
            Construction.Leased => Length(LeasedFibre.Typed(trench.Lease), "Leases", LeaseName(trench)),
        };
    }

    private static string LeaseName(Trench trench) =>
        trench.Lease.Length > 0 ? $"Leased fibre, {trench.Lease}" : "Leased fibre";

    private static CostItem LessReused(CostItem part, IReadOnlyList<ReusedPart> reusedParts)
    {
        double reused = reusedParts.Where(each => each.Code == part.Code).Sum(each => each.Quantity);
        double left = Math.Round(part.Quantity - reused, 3);
        return part with { Quantity = Math.Max(0, left) };
    }
}
