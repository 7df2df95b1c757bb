namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The terms for a new trench where a duct lies.</summary>
/// <param name="Factor">Multiplies the usual price of a metre.</param>
/// <param name="ExtraPerMetre">Is added to each metre after that.</param>
/// <param name="ForbiddenBy">The name of the obstacle that rules it out, if one does.</param>
internal readonly record struct Digging(double Factor, double ExtraPerMetre, string? ForbiddenBy = null);
