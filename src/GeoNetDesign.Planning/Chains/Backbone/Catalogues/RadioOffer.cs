namespace GeoNetDesign.Planning.Chains.Backbone.Catalogues;

/// <summary>The terms of a radio link.</summary>
/// <param name="Range">In metres. With 0 there are no links.</param>
/// <param name="Cost">For the masts and radios of both ends.</param>
/// <param name="Gbps">The most that it carries.</param>
/// <param name="Delay">What it adds to its host's connection.</param>
internal sealed record RadioOffer(double Range, double Cost, double Gbps, double Delay)
{
    public bool IsOffered => Range > 0;
}
