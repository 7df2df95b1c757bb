using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>One of the plant's sites for a facility, and where it joins the roads.</summary>
internal readonly record struct AttachedFacility(FacilitySite Site, Attachment Attachment);
