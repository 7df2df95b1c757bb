namespace GeoNetDesign.Solvers.Cover;

/// <summary>Which states a <see cref="Beam"/> keeps.</summary>
/// <param name="Threshold">How far a state's estimate may be above the best.</param>
/// <param name="Width">The most states.</param>
internal readonly record struct BeamLimits(long Threshold, int Width);
