using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>A town's sites as they were read, and by site its demand in whole homes or lines.</summary>
internal sealed record TownSites(SiteList List, int[] Demands)
{
    /// <summary>The records of all buildings that have an outline, be they premises or not.</summary>
    public IReadOnlyList<Feature> Outlines { get; init; } = [];
}
