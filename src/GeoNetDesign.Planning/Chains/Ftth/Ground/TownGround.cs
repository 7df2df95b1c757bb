using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>A town with every route that a design for construction may take.</summary>
/// <param name="Town">Its graph has all those routes. Each site's node is any one of its entries.</param>
/// <param name="Entries">By site, the nodes at which it may be entered.</param>
/// <param name="Poles">By node.</param>
/// <param name="Pads">The nodes beside a lane at which a cabinet may stand.</param>
/// <param name="Surroundings">The carriageways and buildings.</param>
/// <param name="CentreLines">The roads as they were read.</param>
internal sealed record TownGround(
    Town Town,
    int[][] Entries,
    IReadOnlyDictionary<int, PoleSite> Poles,
    IReadOnlySet<int> Pads,
    Surroundings Surroundings,
    RoadNetwork CentreLines
);
