namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>The records that are one building.</summary>
/// <param name="Main">Its outline, or the first of the rows at its place. The site is made from this.</param>
internal sealed record Building(BuildingRecord Main)
{
    /// <summary>The address points inside its outline, or the other rows at its place.</summary>
    public List<BuildingRecord> Addresses { get; } = [];

    /// <summary>The records that only describe the same building again.</summary>
    public List<BuildingRecord> Repeats { get; } = [];
}
