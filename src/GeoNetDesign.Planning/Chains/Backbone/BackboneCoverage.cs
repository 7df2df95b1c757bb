using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Planning.Searching.Coverage;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Decides which sites a backbone serves.</summary>
/// <param name="input">With all sites.</param>
/// <param name="context">The job.</param>
/// <param name="design">Designs a backbone for an input, and tells what it finds.</param>
internal sealed class BackboneCoverage(
    BackboneInput input,
    DesignContext context,
    Func<BackboneInput, Findings, ChainResult> design
) : ICoverageChain<BackboneDesign>
{
    private const double MostWeight = 1e12;

    public ChainResult Run(StageRunner stages)
    {
        var settings = context.Settings;
        string field = settings.Get(CoverageSettings.WeightField);
        double? budget = CoverageGoal.Limit(settings.Get(CoverageSettings.Budget));
        var goal = new CoverageGoal(
            settings.Get(CoverageSettings.BackboneShare),
            budget,
            field.Length > 0 ? field : "sites"
        );
        if (goal.ServesAll)
            return design(input, context.Findings);
        if (input.Traffic.IsPairs)
        {
            throw new InputException(
                "--coverage and --budget choose among sites that go to hubs. Leave them out, or --pairs."
            );
        }

        var standing = SiteStanding.Read(input.List, ReadWeights(), context);
        var covered = new CoverageSearch<BackboneDesign>(this, goal, standing, stages, context.Findings).Run();
        context.Findings.AddAll(covered.Design.Findings);

        var result = covered.Design.Result;
        var network = (BackboneNetwork)result.Network;
        var sites = network.Sites.Select(
            (site, position) => site with { CostToAdd = covered.LeftOut.GetValueOrDefault(position)?.CostToAdd }
        );
        return result with
        {
            Network = network with { Sites = [.. sites] },
            Figures = [.. result.Figures, .. covered.Figures],
            ChosenWeight = covered.Weight,
        };
    }

    public BackboneDesign Design(IReadOnlyDictionary<int, string> leftOut)
    {
        var traffic = input.Traffic;
        var chosen = input with
        {
            Reasons = [.. input.Reasons.Select((reason, site) => reason ?? leftOut.GetValueOrDefault(site))],
            Traffic = traffic with
            {
                Demands = [.. traffic.Demands.Where(demand => !leftOut.ContainsKey(demand.From))],
                RadioLinks = [.. traffic.RadioLinks.Where(link => !leftOut.ContainsKey(link.Guest.From))],
            },
        };
        var findings = new Findings();
        return new BackboneDesign(design(chosen, findings), findings);
    }

    public Network NetworkOf(BackboneDesign design) => design.Result.Network;

    /// <summary>Each metre of route bears its share of the shelters and cables of the design for all.</summary>
    public CoverageModel Describe(BackboneDesign forAll)
    {
        var network = (BackboneNetwork)forAll.Result.Network;
        var roads = input.Roads;
        double cablePerMetre =
            network.CostOf(BackboneCable.Kind) / Math.Max(1, network.Trenches.Sum(trench => trench.Metres));
        double perMetre = cablePerMetre + input.Catalogue.ShelterCost / input.Reach;

        // A revision's graph has its earlier routes for free, so the prices come from the routes themselves.
        Edge Price(Edge edge, int number)
        {
            double metres = roads.MetresOf([number]);
            return edge with
            {
                Cost = roads.RouteCostOf(number).MoneyUnitsFor(metres) + Units.ToMoneyUnits(metres * perMetre),
            };
        }

        CoverageSite At(int site, int wiredSite) => new(site, roads.SiteNodes[wiredSite], Cost: 0, RestShare: 1);

        var traffic = input.Traffic;
        var lowerHubs = traffic.Uplinks.Select(uplink => uplink.From).ToList();
        CoverageSite[] sites =
        [
            .. traffic.Demands.Select(demand => At(demand.From, demand.From)),
            .. traffic.RadioLinks.Select(link =>
                At(link.Guest.From, link.Host) with
                {
                    Cost = input.Catalogue.Radio.Cost,
                    Host = link.Host,
                }
            ),
            .. lowerHubs.Select(hub => At(hub, hub) with { IsFixed = true }),
        ];
        int[] roots = [.. input.WiredHubs.Except(lowerHubs).Select(hub => roads.SiteNodes[hub])];
        return new CoverageModel(
            new Graph(roads.Graph.NodeCount, roads.Graph.Edges.ToArray().Select(Price)),
            roots,
            sites
        );
    }

    private List<double> ReadWeights()
    {
        var list = input.List;
        if (context.Settings.Get(CoverageSettings.WeightField) is not { Length: > 0 } field)
            return list.Sites.ConvertAll(_ => 1.0);

        var named = new NamedFields(context.Settings, list.Layers);
        Dictionary<LayerColumns, NumberColumn> numbers = [];
        foreach (var columns in list.Layers)
        {
            if (named.Find(CoverageSettings.WeightField, columns) is { } column)
                numbers[columns] = new NumberColumn(columns.Layer, column, MostWeight).Require(context.Findings);
        }

        var weights = list.Sites.ConvertAll(site =>
            site.Columns is null ? null : numbers.GetValueOrDefault(site.Columns)?.Read(site.Record!)
        );
        var others = Enumerable.Range(0, weights.Count).Except(list.Hubs).ToList();
        if (!others.Exists(site => weights[site] > 0))
            throw new InputException(
                $"{list.Name}: '{field}' is above 0 for no site. Name another field with --weight-field."
            );
        if (others.FindAll(site => weights[site] is null) is [int first, ..] lacking)
        {
            context.Findings.Warn(
                $"{Spelling.Count(lacking.Count, "site has", "sites have")} no {field}, and so no weight; "
                    + $"the first is {list.Sites[first].Origin}."
            );
        }
        return weights.ConvertAll(weight => weight ?? 0);
    }
}
