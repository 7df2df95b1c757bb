namespace GeoNetDesign.Gis.Coordinates;

/// <summary>Where a grid's first and second coordinates point. A few grids count west or south.</summary>
internal enum AxisDirections
{
    EastNorth,
    WestSouth,
    SouthWest,
    WestNorth,
}
