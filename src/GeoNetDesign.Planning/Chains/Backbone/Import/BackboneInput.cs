using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>The input of a backbone design, read and joined to the roads. Sites are known by their positions.</summary>
/// <param name="RoadNetwork">The roads with the plant laid over them.</param>
/// <param name="Roads">The edges that may be used.</param>
/// <param name="Shelters">Where shelters may stand, and at what price.</param>
/// <param name="Traffic">Who must be connected to whom.</param>
/// <param name="Reasons">By site, why it is left out, or null.</param>
/// <param name="Protection">Which sites are to have a second route.</param>
/// <param name="Catalogue">What can be bought.</param>
/// <param name="Earlier">The cables and equipment that are in place.</param>
/// <param name="Reach">The longest span, in metres.</param>
internal sealed record BackboneInput(
    RoadNetwork RoadNetwork,
    RoadGraph Roads,
    FacilityTerms Shelters,
    Traffic Traffic,
    IReadOnlyList<string?> Reasons,
    Protection Protection,
    BackboneCatalogue Catalogue,
    EarlierFibre Earlier,
    double Reach
)
{
    /// <summary>The sites, with the files that they came from.</summary>
    public required SiteList List { get; init; }

    /// <inheritdoc cref="ExistingPlant.Predecessor"/>
    public Network? Predecessor { get; init; }

    /// <summary>The nodes that have a shelter in any design: the hubs, and those that the planner keeps.</summary>
    public IReadOnlySet<int> StandingShelters { get; } =
        Traffic.Hubs.Select(hub => Roads.SiteNodes[hub]).Where(node => node >= 0).Concat(Shelters.Kept).ToHashSet();

    /// <summary>The hubs that have joined the roads.</summary>
    public IEnumerable<int> WiredHubs => Traffic.Hubs.Where(hub => Roads.SiteNodes[hub] >= 0);

    /// <summary>Where a wired site's node lies.</summary>
    public GeoPoint PlaceOfSite(int site) => Roads.PlaceOf(Roads.SiteNodes[site]);

    /// <summary>What the bill charges for a shelter at a node, without its equipment.</summary>
    public double ShelterPriceAt(int node) => Shelters.PriceAt(node, Catalogue.ShelterCost);

    /// <summary>What is paid in any case, and so costs a solver nothing.</summary>
    public double SumFixedCosts()
    {
        var edges = Enumerable.Range(0, Roads.Graph.Edges.Length);
        var kept = edges.Where(edge => Roads.RouteCostOf(edge).Status.IsKept);
        double trenches = kept.Sum(edge => Roads.MetresOf([edge]) * Roads.RouteCostOf(edge).CostPerMetre);
        return StandingShelters.Sum(ShelterPriceAt) + trenches;
    }
}
