namespace GeoNetDesign.Planning.Model;

internal enum ObstacleEffect
{
    /// <summary>Digging there is dearer.</summary>
    Priced,
    Forbidden,
}
