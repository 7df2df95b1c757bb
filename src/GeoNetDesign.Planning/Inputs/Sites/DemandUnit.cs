namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// What demand is counted in, the usual names of its field, and the units that such a name may state.
/// </summary>
/// <param name="Name">The chain's unit.</param>
/// <param name="UsualFields">The names without case or punctuation, the likeliest first.</param>
/// <param name="StatedUnits">The other units that a field's name may state.</param>
/// <param name="SuspiciousMedian">
/// A median this high, in a field that states no unit, is probably in a smaller unit.
/// </param>
internal sealed record DemandUnit(string Name, string[] UsualFields, StatedUnit[] StatedUnits, double SuspiciousMedian)
{
    public const double LargestDemand = 1e6;

    /// <summary>Whether each flat that a source has counted in a building asks for one.</summary>
    public bool IsOneForEachFlat { get; private init; }

    /// <summary>Things that are counted in buildings, and so have no other unit.</summary>
    public static DemandUnit Counted(string name, params string[] usualFields) =>
        new(name, usualFields, StatedUnits: [], SuspiciousMedian: double.PositiveInfinity) { IsOneForEachFlat = true };

    /// <summary>Null if the field's name states no unit.</summary>
    public StatedUnit? UnitStatedBy(string field) => Array.Find(StatedUnits, unit => unit.InName.IsMatch(field));
}
