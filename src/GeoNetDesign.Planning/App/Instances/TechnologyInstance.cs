using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A <c>technology</c> instance: the equip stage with a set of cables for each link.</summary>
internal sealed class TechnologyInstance
{
    private const int MaxTechnologies = 32;
    private const decimal MinGbpsPerFibre = 0.001m;

    // This limits both gigabits a second and delays.
    private const decimal MaxQuantity = 1_000_000;

    private readonly InstanceValue root;
    private readonly NameIndex technologies;
    private readonly List<InstanceValue> links;
    private readonly NameIndex nodes = new();
    private readonly Dictionary<FromTo, int> linkByEnds = [];
    private readonly HashSet<string> shelters;

    private TechnologyInstance(InstanceValue root)
    {
        this.root = root;
        technologies = root["technologies"].IndexBy("name");
        links = root["links"].Items();
        foreach (var link in links)
            AddLink(link);
        shelters = [.. root["shelters"].Items().Select(shelter => shelter.Name())];
    }

    public static InstanceResult Solve(InstanceValue root, string methodName, SearchBudget budget)
    {
        var method = ParseMethod(methodName);
        var instance = new TechnologyInstance(root);
        var problem = instance.BuildProblem();
        try
        {
            var solved = EquipSolver.Solve(problem, method, budget);
            return InstanceResult.Create(solved, (decimal)Units.PerMoney, instance.Describe(problem, solved.Solution));
        }
        catch (InfeasibleException infeasible)
        {
            throw new NoDesignException(
                $"{root.File}: for signals[{infeasible.Demand}], {infeasible.Message}. "
                    + "Raise max_delay or add shelters at its ends."
            );
        }
    }

    private static EquipMethod ParseMethod(string name)
    {
        var method = BackboneMethod.Parse(name);
        bool isOnlyForRoutes = method.Equip == EquipMethod.Best && method.Route != RouteMethod.Best;
        if (isOnlyForRoutes)
        {
            throw new InputException(
                $"--method {name} does not solve technology. Choose best, published, {BackboneMethod.EquipNames}."
            );
        }
        return method.Equip;
    }

    private void AddLink(InstanceValue link)
    {
        int from = nodes.GetOrAdd(link["from"].Name());
        int to = nodes.GetOrAdd(link["to"].Name());
        var ends = new FromTo(from, to);
        if (from == to || linkByEnds.ContainsKey(ends))
            throw link.Error("repeats another link, or joins a node to itself. Remove it");
        linkByEnds.Add(ends, linkByEnds.Count);
    }

    private EquipProblem BuildProblem()
    {
        var catalogue = ReadCatalogue();
        var cables = ReadCables(root["cables"]);
        decimal maxDelay = Math.Min(root["max_delay"].Amount(), MaxQuantity);
        var shelterCosts = nodes.Names.Select(node => shelters.Contains(node) ? 0 : EquipProblem.NoShelter);
        var stretches = links.Select(ReadStretch);
        var signals = root["signals"].Items().Select(ReadSignal);
        return new EquipProblem(
            catalogue,
            cables,
            Units.ToQuantityUnits((double)maxDelay),
            shelterCosts,
            stretches,
            signals
        );
    }

    private Catalogue ReadCatalogue()
    {
        if (technologies.Count is 0 or > MaxTechnologies)
            throw root["technologies"].Expected($"1 to {MaxTechnologies} technologies");
        var capacities = root["technologies"].Items().Select(ReadCapacity);
        var equipment = ReadEquipment(root["equipment"].Items());
        return new Catalogue(capacities, equipment);
    }

    private static long ReadCapacity(InstanceValue technology)
    {
        var gbps = technology["gbps_per_fibre"];
        if (gbps.Amount(MaxQuantity) < MinGbpsPerFibre)
            throw gbps.Expected($"at least {MinGbpsPerFibre}");
        return ReadQuantity(gbps);
    }

    private IEnumerable<Equipment> ReadEquipment(List<InstanceValue> items)
    {
        HashSet<FromTo> conversions = [];
        foreach (var item in items)
        {
            int from = item["from"].FindIn(technologies, "technologies");
            int to = item["to"].FindIn(technologies, "technologies");
            if (!conversions.Add(new FromTo(from, to)))
                throw item.Error("repeats an earlier entry. Remove one");
            long cost = Units.ToMoneyUnits((double)item["cost"].Amount());
            yield return new Equipment(from, to, cost, ReadQuantity(item["delay"]));
        }
    }

    private static List<CableSize> ReadCables(InstanceValue list)
    {
        var items = list.Items();
        if (items.Count == 0)
            throw list.Expected("at least one cable");
        return items.ConvertAll(ReadCable);
    }

    private static CableSize ReadCable(InstanceValue cable)
    {
        int fibres = cable["fibres"].Integer(1, CablePrices.MostFibres);
        double costPerLength = (double)cable["cost_per_length"].Amount();
        return new CableSize(fibres, costPerLength * Units.PerMoney);
    }

    private static Stretch ReadStretch(InstanceValue link, int number) =>
        new((double)link["length"].Amount(), [number]);

    private static long ReadQuantity(InstanceValue value) => Units.ToQuantityUnits((double)value.Amount(MaxQuantity));

    private Signal ReadSignal(InstanceValue signal)
    {
        var path = signal["path"].Items();
        if (path.Count < 2)
            throw signal["path"].Expected("at least two nodes");
        foreach (var regenerator in path[1..^1])
            RequireShelter(regenerator);

        int[] pathNodes = [.. path.Select(node => node.FindIn(nodes, "ends of the links"))];
        return new Signal(pathNodes, FindLinks(path, pathNodes), ReadQuantity(signal["gbps"]));
    }

    private void RequireShelter(InstanceValue node)
    {
        if (!shelters.Contains(node.Name()))
            throw node.Error($"regenerates at '{node.Name()}', which has no shelter. Add it to the shelters");
    }

    private int[] FindLinks(List<InstanceValue> path, int[] pathNodes)
    {
        int[] pathLinks = new int[pathNodes.Length - 1];
        for (int i = 0; i < pathLinks.Length; i++)
        {
            int? link = FindLink(pathNodes[i], pathNodes[i + 1]) ?? FindLink(pathNodes[i + 1], pathNodes[i]);
            if (link is null)
                throw path[i + 1].Error($"has no link from '{path[i].Name()}'. Add it to the links");
            pathLinks[i] = link.Value;
        }
        return pathLinks;
    }

    private int? FindLink(int from, int to) => linkByEnds.TryGetValue(new FromTo(from, to), out int link) ? link : null;

    private JsonObject Describe(EquipProblem problem, EquipPlan plan)
    {
        var signals = plan.Technologies.Zip(plan.Delays, (chosen, delay) => DescribeSignal(chosen, delay));
        var fibresByLink = plan.Fibres.Take(links.Count);
        return new JsonObject
        {
            ["signals"] = Json.From(signals),
            ["equipment"] = DescribeEquipment(plan),
            ["links"] = Json.From(fibresByLink.Select(fibres => DescribeLink(problem, fibres))),
        };
    }

    private JsonObject DescribeSignal(int[] technologyByLink, long delay) =>
        new()
        {
            ["technologies"] = Json.From(technologyByLink.Select(technology => technologies[technology])),
            ["delay"] = Units.FromQuantityUnits(delay),
        };

    private JsonArray DescribeEquipment(EquipPlan plan)
    {
        JsonArray described = [];
        foreach (var (node, kinds) in plan.EquipmentAt.Index())
        {
            foreach (var kind in kinds)
            {
                described.Add(
                    new JsonObject
                    {
                        ["node"] = nodes[node],
                        ["from"] = technologies[kind.From],
                        ["to"] = technologies[kind.To],
                    }
                );
            }
        }
        return described;
    }

    private static JsonObject DescribeLink(EquipProblem problem, long fibres)
    {
        var cableSizes = problem.Cables.SetFor(fibres).Select(cable => cable.Fibres);
        return new JsonObject { ["fibres_used"] = fibres, ["cables"] = Json.From(cableSizes) };
    }

    /// <summary>An ordered pair of nodes or of technologies.</summary>
    private readonly record struct FromTo(int From, int To);
}
