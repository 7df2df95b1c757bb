using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Where a site is, and where it joins the roads.</summary>
internal readonly record struct Attachment(GeoPoint Site, RoadTap Tap)
{
    /// <summary>Where a second lateral joins the same roads.</summary>
    public RoadTap? Second { get; init; }

    /// <summary>A lateral that is kept replaces any other to its site.</summary>
    public RouteStatus Status { get; init; }
}
