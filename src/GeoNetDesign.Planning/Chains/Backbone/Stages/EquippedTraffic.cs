using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>An equipped layout, and the traffic of each of its circuits.</summary>
internal sealed record EquippedTraffic(TrafficFlow[] Flows, EquippedLayout Equipped);
