namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>A facility site that cannot be used, and a sentence that says why.</summary>
internal sealed record UnusedSite(FacilitySite Site, string Reason);
