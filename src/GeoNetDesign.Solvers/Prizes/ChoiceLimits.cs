namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// A choice grows until it has enough weight, or until it would cost too much. Either may be infinite.
/// </summary>
internal readonly record struct ChoiceLimits(double Weight, double Cost)
{
    /// <summary>Enough weight for less is better, and else more weight. What costs too much is worst.</summary>
    public bool Prefers(Amounts one, Amounts other)
    {
        if (one.Cost > Cost || other.Cost > Cost)
            return one.Cost < other.Cost;
        double weight = Math.Min(one.Weight, Weight);
        double otherWeight = Math.Min(other.Weight, Weight);
        return weight != otherWeight ? weight > otherWeight : one.Cost < other.Cost;
    }
}
