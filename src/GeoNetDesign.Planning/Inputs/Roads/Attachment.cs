using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Where a site is, and where it joins the roads.</summary>
internal readonly record struct Attachment(GeoPoint Site, RoadTap Tap)
{
    /// <summary>Where a second lateral joins the same roads.</summary>
    public RoadTap? Second { get; init; }

    /// <summary>Where a shorter lateral joins a duct off the roads. The solver chooses between the two.</summary>
    public RoadTap? ToDuct { get; init; }

    /// <summary>Whether obstacles keep the site from the roads, so that only a lateral in place reaches it.</summary>
    public bool IsInPlaceOnly { get; init; }

    /// <summary>A lateral that is kept replaces any other to its site.</summary>
    public RouteStatus Status { get; init; }
}
