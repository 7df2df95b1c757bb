namespace GeoNetDesign.Solvers.Cover;

/// <summary>One way to reach a state of a <see cref="StateGraph"/> from one or two states nearer the leaves.</summary>
/// <param name="First">A state that it is made from.</param>
/// <param name="Second">Another, or <see cref="None"/>.</param>
/// <param name="Cost">Without any fixed cost of splicing.</param>
/// <param name="SplicedCable">The cable at whose start it splices, or <see cref="None"/>.</param>
internal readonly record struct Transition(int First, int Second, long Cost, int SplicedCable)
{
    public const int None = -1;

    public bool HasSecond => Second != None;

    public bool Splices => SplicedCable != None;

    /// <summary>Its cost with that of the states that it is made from, and with its cable's fixed cost.</summary>
    public long TotalCost(long[] stateCosts, long[] spliceFixed)
    {
        long total = Cost + stateCosts[First];
        if (HasSecond)
            total += stateCosts[Second];
        if (Splices)
            total += spliceFixed[SplicedCable];
        return total;
    }
}
