namespace GeoNetDesign.Planning.Model;

/// <summary>
/// What a road is, as far as that decides its width and the price of digging. The hardest to cross is last.
/// </summary>
internal enum RoadClass
{
    /// <summary>A service road, track or pedestrian street.</summary>
    Lane,
    Minor,
    Major,
    Trunk,
    Motorway,
    Railway,
}
