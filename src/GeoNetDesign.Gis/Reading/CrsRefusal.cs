using GeoNetDesign.Gis.Coordinates;

namespace GeoNetDesign.Gis.Reading;

/// <summary>We cannot place a layer's coordinate system ourselves, though GDAL may.</summary>
/// <param name="message">For the user, should GDAL not do it either.</param>
/// <param name="crs">The system, or null if it was not even understood.</param>
internal sealed class CrsRefusal(string message, CrsDefinition? crs) : Exception(message)
{
    public CrsDefinition? Crs => crs;

    /// <summary>Why its datum cannot be tied to WGS 84 closely, if that is what is wrong.</summary>
    public string? DatumFault { get; init; }
}
