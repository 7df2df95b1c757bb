using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The input of a backbone design, read and joined to the roads. The reasons say why a site was left out.</summary>
internal sealed record BackboneInput(
    RoadNetwork Network,
    RoadGraph Roads,
    FacilityTerms Shelters,
    Traffic Traffic,
    IReadOnlyList<string?> Reasons,
    Protection Protection,
    BackbonePrices Prices,
    EarlierFibre Earlier,
    double Reach
)
{
    /// <summary>The nodes that have a shelter whatever happens there: the hubs, and those that the planner keeps.</summary>
    public IReadOnlySet<int> Standing { get; } =
        Traffic.Hubs.Select(hub => Roads.SiteNodes[hub]).Where(node => node >= 0).Concat(Shelters.Kept).ToHashSet();

    /// <summary>The hubs that have joined the roads.</summary>
    public IEnumerable<int> WiredHubs => Traffic.Hubs.Where(hub => Roads.SiteNodes[hub] >= 0);

    /// <summary>What is paid in any case, and so costs a solver nothing.</summary>
    public double FixedCost =>
        Standing.Sum(node => Shelters.PriceAt(node, Prices.Shelter))
        + Enumerable
            .Range(0, Roads.Graph.Edges.Length)
            .Where(edge => Roads.RouteCostOf(edge).Status.IsKept)
            .Sum(edge => Roads.MetresOf([edge]) * Roads.RouteCostOf(edge).CostPerMetre);

    public static BackboneInput Import(DesignContext work, SearchBudget effort)
    {
        // The small files come first, so that a slip in a name is told before the roads have been read.
        var (job, plant, inputs, findings) = work;
        var (settings, prices, list) = (
            job.Settings,
            new BackbonePrices(job.Settings),
            SiteList.Read(work, BackboneSettings.Demand, effort)
        );
        var (sites, hubs, _) = list;
        double gbps = settings.Get(BackboneSettings.DefaultGbps),
            reach = settings.Get(BackboneSettings.Reach);
        var pairs = job.Files.TryGetValue("pairs", out var table)
            ? PairTraffic.Read(table.ReadTable(PairTraffic.IsHeader, findings, inputs), sites, gbps, findings)
            : null;
        if (pairs is not null && prices.Radio.Range > 0)
            throw new Gis.InputException(
                $"{settings.SourceOf(BackboneSettings.RadioRange)} offers radio, which serves sites that go to hubs. Leave it out, or --pairs."
            );
        if (prices.Radio.Range > 0 && prices.Radio.Delay > prices.MaxDelay)
            throw new Gis.InputException(
                $"{settings.SourceOf(BackboneSettings.RadioDelay)} is beyond the delay limit of {prices.MaxDelay}. Lower it, or raise equip.max_delay."
            );
        var planted = new RoadsWithPlant(
            RoadImport.Network(work, effort),
            plant,
            isTown: false,
            settings,
            findings,
            effort
        );
        var network = planted.Network;

        effort.Report("Attaching sites", 0);
        SiteAttacher.RequireOverlap(network, sites, job.Sites.Path, settings);
        if (pairs is null)
            list.PickHubIfNone(network, settings, findings);
        var attacher = new SiteAttacher(network, sites, settings);
        var traffic = pairs is null
            ? HubTraffic.Attach(sites, hubs, attacher, gbps, prices.Radio, findings)
            : PairTraffic.Attach(sites, hubs, pairs, attacher, findings);
        list.ReportUnserved(
            attacher.Reasons.Select(reason => reason == PairTraffic.PairlessReason ? null : reason),
            traffic.Demands.Count + traffic.Uplinks.Count + traffic.Links.Count > 0,
            findings
        );
        attacher.MarkDoubts(findings);
        var protection = Protection.Read(list, settings, findings);
        protection.GiveEntries(traffic, network, attacher, settings);

        var (roads, shelters) = planted.Build(
            new RoadGraphBuilder(network, settings, reach / settings.Get(BackboneSettings.ShelterSitesPerReach)),
            attacher,
            BackboneLayers.Shelters.Name,
            findings
        );

        // A spare route is worth digging for even where the old trenches reach every site.
        roads = protection.GeometryKind.Count > 0 ? roads : planted.UsableFor(roads, sites.Count);
        return new(
            network,
            roads,
            shelters,
            traffic,
            attacher.Reasons,
            protection,
            prices,
            new EarlierFibre(plant, roads, network.Meridian, shelters, prices),
            reach
        );
    }

    /// <summary>All of the solvers' problem but its circuits.</summary>
    public JointBackboneProblem Problem()
    {
        long[] shelterCosts =
        [
            .. Enumerable
                .Range(0, Roads.Graph.NodeCount)
                .Select(node =>
                    Standing.Contains(node) ? 0
                    : Shelters.Allows(node) ? Units.Money(Shelters.OpeningCostAt(node, Prices.Shelter))
                    : EquipProblem.NoShelter
                ),
        ];
        FibresInPlace[] inPlace =
        [
            .. Enumerable
                .Range(0, Roads.Graph.Edges.Length)
                .Select(edge =>
                    Roads.RouteCostOf(edge).Status.Lease is { } lease
                        ? new FibresInPlace(lease.Strands, true)
                        : new(Earlier.CablesOn(edge).Sum(), false)
                ),
        ];
        return new(
            Roads.Graph,
            (long)(Reach * Units.PerMetre + 1e-6),
            shelterCosts,
            Prices.Catalogue,
            [
                .. Prices.Cables.Select(cable =>
                    cable with
                    {
                        CostPerLength = Units.MoneyPerMillimetre(cable.CostPerLength),
                    }
                ),
            ],
            Units.Quantity(Prices.MaxDelay),
            []
        )
        {
            Standing = Standing,
            IsSpliced = Prices.IsSpliced,
            ClosureCost = Units.Money(Prices.Closure),
            InPlace = Array.Exists(inPlace, fibres => fibres != default) ? inPlace : null,
            Installed = Earlier.Installed,
        };
    }
}
