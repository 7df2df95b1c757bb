using GeoNetDesign.Planning.Core;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>A backbone for one choice of sites, with what the planner has to be told if it is the one.</summary>
internal sealed record BackboneDesign(ChainResult Result, Findings Findings);
