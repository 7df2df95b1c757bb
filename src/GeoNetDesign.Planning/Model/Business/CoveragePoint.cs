namespace GeoNetDesign.Planning.Model.Business;

/// <summary>A point on the curve of cost against coverage: all sites up to some price per home.</summary>
/// <param name="Homes">Their homes.</param>
/// <param name="Share">Their share of all homes, served or not.</param>
/// <param name="Cost">What they cost together.</param>
/// <param name="PricePerHome">That of the last of them.</param>
/// <param name="IsServed">False where the curve goes on to sites that are left out.</param>
internal sealed record CoveragePoint(long Homes, double Share, double Cost, double PricePerHome, bool IsServed);
