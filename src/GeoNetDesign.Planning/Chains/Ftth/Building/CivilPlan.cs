using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>
/// What a design for construction needs around its cables and drops, in the nodes and edges of the town's graph: a way
/// for each of them, the chambers, and the stretches that one duct runs along.
/// </summary>
internal sealed class CivilPlan
{
    private readonly long chamberSpacing;
    private readonly int[] waysByEdge;

    // The nodes at which a cable can be reached.
    private readonly HashSet<int> housed;

    public CivilPlan(FtthPlan plan, FtthOptions options, Findings findings)
    {
        chamberSpacing = Units.ToMillimetres(options.Materials.ChamberSpacingMetres);
        var cables = plan.AllCables.ToList();

        SlackInPlace = cables
            .Where(cable => cable.IsInPlace)
            .ToDictionary(cable => cable.Earlier!.Id, cable => cable.Earlier!.SlackMetres);
        Ways = [.. plan.AllWays];
        waysByEdge = new int[plan.Town.Roads.Graph.Edges.Length];
        foreach (int edge in Ways.SelectMany(way => way.Edges))
            waysByEdge[edge]++;
        Roads = FullDucts.DigAnew(plan.Town.Roads, waysByEdge, options.Ground, findings);

        var indoors = plan.Points.Where(point => point.Location == PointLocation.Building).Select(point => point.Node);
        housed =
        [
            .. plan.Ground!.Poles.Keys,
            .. plan.Town.Exchanges,
            .. plan.Cabinets.Select(cabinet => cabinet.Node),
            .. indoors,
        ];
        HashSet<int> withoutChamber = [.. housed];
        AddChambers(cables.Where(cable => cable.Spliced.Count > 0).Select(cable => cable.Way.To), ChamberType.Joint);
        AddChambers(plan.Points.Select(point => point.Node), ChamberType.Handhole);
        KeepChambers(plan.Earlier, plan.Town.Facilities);
        FurtherHandholes = [.. FindFurtherHandholes(plan, withoutChamber)];
        foreach (var way in Ways)
            AddPullingChambers(way);
        ForbiddenJoints.Report(Chambers, plan.Town, findings);
        DuctRuns = [.. FindDuctRuns(isToSite: false), .. FindDuctRuns(isToSite: true)];
    }

    /// <summary>The town's, with a new trench wherever a duct has too few free ways.</summary>
    public RoadGraph Roads { get; }

    /// <summary>Of all cables and drops.</summary>
    public List<Run> Ways { get; }

    /// <summary>By id, the slack of the cables that are in the ground. A new chamber cannot add to it.</summary>
    public Dictionary<string, double> SlackInPlace { get; }

    /// <summary>By node.</summary>
    public OrderedDictionary<int, ChamberType> Chambers { get; } = [];

    /// <summary>A chamber has room for one point. A node is listed here once for each further one.</summary>
    public List<int> FurtherHandholes { get; }

    /// <summary>A lead-in leaves the duct in the street without cutting it.</summary>
    public List<Run> DuctRuns { get; }

    /// <summary>The nodes at which a trench has to end.</summary>
    public IEnumerable<int> Stops => housed.Concat(Ways.Concat(DuctRuns).SelectMany(run => new[] { run.From, run.To }));

    /// <summary>The cables and drops along a run, where there are most.</summary>
    public int MostWaysIn(Run run) => run.Edges.Max(edge => waysByEdge[edge]);

    private IEnumerable<int> FindFurtherHandholes(FtthPlan plan, HashSet<int> housedWithoutChamber)
    {
        var buried = plan.Points.Where(point => !plan.Ground!.Poles.ContainsKey(point.Node));
        foreach (var together in buried.GroupBy(point => point.Node))
        {
            int node = together.Key;
            int inStreet = together.Count(point => point.Location == PointLocation.Street);
            bool hasOtherRoom = housedWithoutChamber.Contains(node) && inStreet == together.Count();
            int room = (hasOtherRoom ? 1 : 0) + (Chambers.ContainsKey(node) ? 1 : 0);
            for (int further = room; further < inStreet; further++)
                yield return node;
        }
    }

    private bool IsNewTrench(int edge) => Roads.RouteCostOf(edge) is { IsOverhead: false, Status.IsExisting: false };

    private void AddChambers(IEnumerable<int> nodes, ChamberType type)
    {
        foreach (int node in nodes)
        {
            if (housed.Add(node))
                Chambers[node] = type;
        }
    }

    /// <summary>An earlier chamber stays while a cable or a drop passes it.</summary>
    private void KeepChambers(EarlierLayout earlier, FacilityTerms terms)
    {
        foreach (var chamber in earlier.Network.Chambers.Where(chamber => chamber.Points.Length > 0))
        {
            if (
                earlier.NodeAt(chamber.Points[0]) is not { } node
                || !Roads.Graph.ArcsOf(node).ToArray().Any(arc => waysByEdge[arc.Edge] > 0)
            )
                continue;

            if (!earlier.IsInPlace(chamber) && !terms.MayBuildAt(node))
                continue;

            // One that is built stays as large as it is, and stays even where a cabinet now stands beside it.
            var type = earlier.IsInPlace(chamber) ? chamber.Type : ChamberType.Handhole;
            bool isLacking = housed.Add(node) || (earlier.IsInPlace(chamber) && !Chambers.ContainsKey(node));
            if (isLacking || (type == ChamberType.Joint && Chambers.ContainsKey(node)))
                Chambers[node] = type;
        }
    }

    /// <summary>Puts each chamber as far along as it can go. A duct that is there is taken to have its own.</summary>
    private void AddPullingChambers(Run way)
    {
        int node = way.From;
        long pulled = 0;
        foreach (int edge in way.Edges)
        {
            long length = Roads.Graph.Edges[edge].Length;
            if (IsNewTrench(edge) && pulled > 0 && pulled + length > chamberSpacing)
                AddChambers([node], ChamberType.Handhole);
            if (housed.Contains(node))
                pulled = 0;
            pulled = IsNewTrench(edge) ? pulled + length : 0;
            node = Roads.Graph.Edges[edge].Other(node);
        }
    }

    private List<Run> FindDuctRuns(bool isToSite)
    {
        bool NeedsDuct(int edge) =>
            waysByEdge[edge] > 0 && IsNewTrench(edge) && Roads.RouteCostOf(edge).IsLateral == isToSite;
        bool[] open = [.. Enumerable.Range(0, waysByEdge.Length).Select(NeedsDuct)];
        return Runs.Build(Roads.Graph, open, (node, _, _) => !housed.Contains(node));
    }
}
