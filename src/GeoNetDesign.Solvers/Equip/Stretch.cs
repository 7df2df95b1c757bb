namespace GeoNetDesign.Solvers.Equip;

/// <summary>A length of ground where the fibres of these links lie in one set of cables.</summary>
internal sealed record Stretch(double Length, int[] Links, FibresInPlace InPlace = default);
