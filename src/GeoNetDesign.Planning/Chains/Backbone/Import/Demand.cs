namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>
/// Traffic that goes to one of several sites, whichever is cheapest. A pair, or a site with a named hub, has just one
/// destination.
/// </summary>
internal sealed record Demand(int From, int[] Destinations, double Gbps);
