namespace GeoNetDesign.Solvers.Prizes;

/// <summary>What some items weigh and cost together.</summary>
internal readonly record struct Amounts(double Weight, double Cost)
{
    public static Amounts operator +(Amounts left, Amounts right) =>
        new(left.Weight + right.Weight, left.Cost + right.Cost);
}
