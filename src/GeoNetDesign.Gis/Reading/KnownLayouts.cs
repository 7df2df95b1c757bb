using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Reading;

/// <summary>The downloads and conversions whose layers always have the same names.</summary>
internal static class KnownLayouts
{
    private static readonly Layout[] All =
    [
        new("lines", "multipolygons", AddressPoints: "points"),
        new("gis_osm_roads_free_1", "gis_osm_buildings_a_free_1"),
        new("gis_osm_roads_free", "gis_osm_buildings_a_free"),
        new("tracks", "waypoints"),
    ];

    /// <summary>The layer of the roads or of the sites, or null.</summary>
    public static AvailableLayer? Find(List<AvailableLayer> layers, GeometryKind wanted, string role)
    {
        if (Called(layers, role) is { } own && role is "railways" or "buildings" && own.Kind == wanted)
            return own;
        if (FindLayout(layers) is not { } layout)
            return null;
        if (role == "roads" && wanted == GeometryKind.Lines)
            return Called(layers, layout.Roads);
        return role == "sites" ? Called(layers, layout.Buildings) : null;
    }

    /// <summary>
    /// The layer with the addresses of the chosen one, if that holds the buildings of a known layout.
    /// </summary>
    public static AvailableLayer? FindAddressPoints(List<AvailableLayer> layers, AvailableLayer chosen) =>
        FindLayout(layers) is { AddressPoints: { } points } layout && Called(layers, layout.Buildings) == chosen
            ? Called(layers, points)
            : null;

    private static Layout? FindLayout(List<AvailableLayer> layers) =>
        Array.Find(All, layout =>
            Called(layers, layout.Roads) is not null && Called(layers, layout.Buildings) is not null
        );

    /// <summary>Null unless just one is. In an archive, a layer's name is a path.</summary>
    private static AvailableLayer? Called(List<AvailableLayer> layers, string name) =>
        layers.FindAll(layer => Path.GetFileNameWithoutExtension(layer.Name) == name) is [var only] ? only : null;

    /// <summary>
    /// The first is how GDAL and QGIS convert OpenStreetMap, the next two are Geofabrik's, and the last is GPX.
    /// </summary>
    private sealed record Layout(string Roads, string Buildings, string? AddressPoints = null);
}
