namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>A site's demand goes by radio to a wired site, its host.</summary>
internal sealed record RadioAssignment(Demand Guest, int Host);
