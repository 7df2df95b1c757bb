using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Model;

/// <summary>So much of something to order: a part of one element, or a line of the bill.</summary>
/// <param name="Code">What it is.</param>
/// <param name="Category">Its heading in the bill.</param>
/// <param name="Name">What a reader is told that it is.</param>
/// <param name="Unit">What the quantity counts.</param>
/// <param name="Quantity">How much of it.</param>
/// <param name="UnitPrice">Null if no catalogue offers it, as can happen in an edited design.</param>
internal sealed record CostItem(
    CostCode Code,
    string Category,
    string Name,
    CostUnit Unit,
    double Quantity,
    double? UnitPrice
)
{
    /// <summary>Whether it is work that is done anew, whatever an earlier phase has done in its place.</summary>
    public bool IsNewWork { get; init; }

    /// <summary>Whether it is fitted at the end of a line, and not laid along it.</summary>
    public bool IsAtEnd { get; init; }

    /// <summary>Its place within its category in the bill, the lowest first.</summary>
    public double Rank { get; init; }

    /// <summary>
    /// The part of its price that is labour, the rest being material. Null where that is not told apart.
    /// </summary>
    public double? LabourShare { get; init; }

    /// <summary>In a bill.</summary>
    public double? Labour => LabourShare is { } share ? Units.RoundToCents(Cost * share) : null;

    /// <summary>In a bill.</summary>
    public double? Material => Labour is { } labour ? Units.RoundToCents(Cost - labour) : null;

    /// <summary>Whether it is in the ground already.</summary>
    public bool IsInPlace { get; private init; }

    /// <summary>In a bill: the sum over its elements, each of which is rounded to a cent.</summary>
    public double Cost { get; init; }

    public string Label => IsInPlace ? $"{Name}, already there" : Name;

    public static CostItem Pieces(CostCode code, string category, string name, double count, double? price) =>
        new(code, category, name, CostUnit.Each, count, price);

    public static CostItem Metres(CostCode code, string category, string name, double metres, double? price) =>
        new(code, category, name, CostUnit.Metre, metres, price);

    /// <summary>The building or chamber of a facility, without what is in it. It leads its category.</summary>
    public static CostItem Housing(CostCode code, string category, string name, Facility facility)
    {
        var housing = Pieces(code, category, name, 1, facility.HousingCost) with { Rank = -1 };
        return facility.IsExisting ? housing.InPlace() : housing;
    }

    /// <summary>The same thing where it is there already, which is another line of the bill.</summary>
    public CostItem InPlace() => this with { Code = Code with { Item = $"{Code.Item}-in-place" }, IsInPlace = true };
}
