using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The input of an access design. Levels are counted from 0, at the exchange.</summary>
/// <param name="Town">The sites, whose demands are lines.</param>
/// <param name="Roads">The edges of the town's graph that may be used.</param>
/// <param name="Media">By level.</param>
/// <param name="Supplies">By level.</param>
/// <param name="SiteLevels">By site, the level that it needs.</param>
internal sealed record AccessInput(
    Town Town,
    RoadGraph Roads,
    IReadOnlyList<Medium> Media,
    SupplyCandidates[] Supplies,
    int[] SiteLevels
);
