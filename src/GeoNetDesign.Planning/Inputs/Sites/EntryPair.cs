using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Where a site's two laterals leave the roads.</summary>
internal readonly record struct EntryPair(RoadTap First, RoadTap Second);
