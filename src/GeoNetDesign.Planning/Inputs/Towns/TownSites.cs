using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>A town's sites as they were read, and by site its demand in whole homes or lines.</summary>
internal sealed record TownSites(SiteList List, int[] Demands);
