using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>How the premises of a town can be reached from the street.</summary>
internal sealed class Premises(Town town, FtthOptions options)
{
    /// <summary>The edge of the lateral of a site that stands on the street.</summary>
    public const int NoEdge = -1;

    /// <summary>The arc from a site to the street.</summary>
    public Arc LateralOf(int site)
    {
        var roads = town.Roads;
        int node = roads.SiteNodes[site];
        var arcs = roads.Graph.ArcsOf(node);
        bool endsALateral = arcs.Length == 1 && roads.RouteCostOf(arcs[0].Edge).IsLateral;
        if (endsALateral && !town.Exchanges.Contains(node))
            return arcs[0];
        return new Arc(node, NoEdge, Length: 0);
    }

    /// <summary>Whether so many of a site's homes need a distribution point inside the building.</summary>
    public bool NeedOwnPoint(int site, int homes)
    {
        bool isServedInParts = homes < town.Demands[site];
        if (homes > options.Ports || isServedInParts)
            return true;
        return LateralOf(site).Length > Units.ToMillimetres(options.MaxDropMetres);
    }
}
