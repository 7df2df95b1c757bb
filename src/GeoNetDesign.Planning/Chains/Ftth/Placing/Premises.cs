using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>How the premises of a town can be reached from the street.</summary>
/// <param name="town">Its sites.</param>
/// <param name="options">The ports and the longest drop.</param>
/// <param name="tree">In a design for construction, what their drops have to follow.</param>
/// <param name="earlier">How they were reached before.</param>
internal sealed class Premises(Town town, FtthOptions options, ServiceTree? tree, EarlierLayout earlier)
{
    public Town Town => town;

    public EarlierLayout Earlier => earlier;

    public ServiceTree? Tree => tree;

    public Approach ApproachTo(int site)
    {
        var graph = town.Roads.Graph;
        int node = town.Roads.SiteNodes[site];
        var edges = new Stack<int>();
        while (LateralFrom(node, isSite: edges.Count == 0) is { } edge)
        {
            edges.Push(edge);
            node = graph.Edges[edge].Other(node);
        }
        return new Approach(node, [.. edges], edges.Sum(edge => graph.Edges[edge].Length));
    }

    /// <summary>Whether so many of a site's homes need a distribution point inside the building.</summary>
    public bool NeedOwnPoint(int site, int homes)
    {
        bool isServedInParts = homes < town.Demands[site];
        if (homes > options.Ports || isServedInParts || options.Splitting.IsBlock(homes))
            return true;

        // With given cabinets, a point in the street stands where one of its premises turns off.
        var approach = ApproachTo(site);
        if (town.Facilities.IsRestricted && !town.Facilities.MayBuildAt(approach.StreetNode))
            return true;
        return approach.Length > Units.ToMillimetres(options.MaxDropMetres);
    }

    /// <summary>By edge, whether a drop may run along it before it turns off to its premises.</summary>
    public bool[] FindDropStreets()
    {
        var roads = town.Roads;
        bool[]? isBuilt = tree?.FindBuiltEdges();
        bool IsOpen(int edge) => !roads.RouteCostOf(edge).IsLateral && (isBuilt is null || isBuilt[edge]);
        return [.. Enumerable.Range(0, roads.Graph.Edges.Length).Select(IsOpen)];
    }

    /// <summary>
    /// The edge of a lateral that leads from a node towards the street. In an estimate, a site has one at most.
    /// </summary>
    private int? LateralFrom(int node, bool isSite)
    {
        var arcs = town.Roads.Graph.ArcsOf(node);
        bool endsAnEdge = isSite && arcs.Length == 1 && !town.Exchanges.Contains(node);
        int edge = tree?.UpEdges[node] ?? (endsAnEdge ? arcs[0].Edge : -1);
        return edge >= 0 && town.Roads.RouteCostOf(edge).IsLateral ? edge : null;
    }
}
