using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The input of an FTTH design, read and joined to the roads. The arrays are by site; a later stage may add a reason.</summary>
internal sealed record FtthInput(
    RoadsWithPlant Planted,
    SiteList List,
    int[] Homes,
    string?[] Reasons,
    RoadGraph Roads,
    int[] Exchanges,
    FacilityTerms Cabinets
)
{
    private const double SamePlace = 0.6;

    /// <summary>The sites that are to be served.</summary>
    public IEnumerable<int> Demands =>
        Enumerable.Range(0, Homes.Length).Except(List.Hubs).Where(site => Reasons[site] is null);

    public static FtthInput Import(DesignContext work, SearchBudget effort)
    {
        var (settings, findings) = (work.Settings, work.Findings);
        var list = SiteList.Read(work, FtthSettings.Demand, effort);
        int[] homes = FloorAreas.Demands(
            list,
            "homes",
            settings.Get(FtthSettings.AreaPerHome),
            settings.Get(FtthSettings.DefaultHomes),
            settings,
            findings
        );
        var planted = new RoadsWithPlant(
            RoadImport.Network(work, effort),
            work.Plant,
            isTown: true,
            settings,
            findings,
            effort
        );

        effort.Report("Attaching sites", 0);
        var (attacher, exchanges) = Town.Attach(list, homes, planted, settings, findings);
        attacher.MarkDoubts(findings);
        var (roads, cabinets) = planted.Build(
            new RoadGraphBuilder(planted.Network, settings, double.PositiveInfinity),
            attacher,
            FtthLayers.Cabinets.Name,
            findings
        );
        return new FtthInput(
            planted,
            list,
            homes,
            [.. attacher.Reasons],
            roads,
            [.. exchanges.Select(hub => roads.SiteNodes[hub]).Distinct()],
            cabinets
        );
    }

    /// <summary>From a site to the street; without an edge if it stands on it.</summary>
    public Arc LateralOf(int site) =>
        Roads.SiteNodes[site] is var node
        && Roads.Graph.ArcsOf(node) is [var only]
        && Roads.RouteCostOf(only.Edge).IsLateral
        && !Exchanges.Contains(node)
            ? only
            : new Arc(node, -1, 0);

    /// <summary>The latest earlier phase's features of a layer, each with the node at which it ends if that is still there.</summary>
    public IEnumerable<(Row Row, int Node)> Earlier(LayerSchema layer)
    {
        if (Planted.Plant.Earlier.FindLast(phase => phase.Chain.Name == FtthChain.Chain.Name) is not { } before)
            return [];
        var nodes = new SegmentIndex(
            Enumerable.Range(0, Roads.Graph.NodeCount).Select(node => new[] { Roads.PlaceOf(node) })
        );
        return before
            .Design[layer]
            .Rows.Select(row => (row, Node: nodes.Nearest(row.Points[^1].Around(Planted.Network.Meridian), SamePlace)))
            .Where(each => each.Node >= 0)
            .ToList();
    }
}
