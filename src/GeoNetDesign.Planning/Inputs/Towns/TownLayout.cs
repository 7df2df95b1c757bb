using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>How a chain wants its town laid out as a graph. The defaults leave the roads as they are.</summary>
/// <param name="Facility">The kind whose sites in the plant get nodes.</param>
internal sealed record TownLayout(ElementKind Facility)
{
    /// <summary>Junctions within so many metres along the road become one.</summary>
    public double? MergeJunctionsWithin { get; init; }

    /// <summary>An exchange off the road gets two entries, at least so many metres apart.</summary>
    public double? ExchangeEntryGap { get; init; }

    /// <summary>Those entries are spread so as not to run within so many metres of each other.</summary>
    public double EntrySeparation { get; init; }

    /// <summary>
    /// A facility that the planner has drawn within so many metres of a junction is taken to be there.
    /// </summary>
    public double? SnapFacilitiesWithin { get; init; }

    /// <summary>The price of a metre of trench, if it is not that of the usual setting.</summary>
    public double? TrenchCost { get; init; }

    /// <summary>The most that a duct can save, if that is not the usual setting's price of a trench.</summary>
    public TrenchPrice? DearestTrench { get; init; }

    /// <summary>Whether the graph lists its junctions.</summary>
    public bool KeepsJunctions { get; init; }

    /// <summary>Lets the chain join some sites elsewhere than at their nearest road.</summary>
    public Action<SiteList, RoadsWithPlant, SiteAttacher>? Rejoin { get; init; }
}
