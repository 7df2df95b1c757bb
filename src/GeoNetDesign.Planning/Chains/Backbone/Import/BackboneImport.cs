using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Reads the sites, their traffic and the roads, and joins them into one graph.</summary>
internal sealed class BackboneImport
{
    private readonly DesignContext context;
    private readonly SettingValues settings;
    private readonly Findings findings;
    private readonly BackboneCatalogue catalogue;
    private readonly SiteList list;

    // Null if the sites go to hubs.
    private readonly List<TrafficFlow>? pairs;

    /// <summary>The small files come first, so that a slip in a name is told before the roads have been read.</summary>
    private BackboneImport(DesignContext context, SearchBudget budget)
    {
        this.context = context;
        settings = context.Settings;
        findings = context.Findings;
        catalogue = new BackboneCatalogue(settings);
        var listed = SiteList.Read(context, BackboneSettings.Demand, budget);
        pairs = PairTable.Read(context, listed.Sites);
        list = EarlierSites.Apply(listed, context.Plant, findings);
    }

    public static BackboneInput Read(DesignContext context, SearchBudget budget)
    {
        var import = new BackboneImport(context, budget);
        import.RequireUsableRadio();
        var planted = import.ReadRoads(budget);

        budget.Report(RunActivity.AttachingSites, 0);
        var attacher = import.CreateAttacher(planted.Network);
        var traffic = import.AttachTraffic(attacher);
        var protection = import.ReadProtection(traffic, planted.Network, attacher);
        return import.BuildInput(planted, attacher, traffic, protection);
    }

    private void RequireUsableRadio()
    {
        if (!catalogue.Radio.IsOffered)
            return;
        if (pairs is not null)
        {
            throw new InputException(
                $"{settings.SourceOf(BackboneSettings.RadioRange)} offers radio, which serves sites that go to hubs. "
                    + "Leave it out, or --pairs."
            );
        }
        if (catalogue.Radio.Delay > catalogue.MaxDelay)
        {
            throw new InputException(
                $"{settings.SourceOf(BackboneSettings.RadioDelay)} is beyond the delay limit of {catalogue.MaxDelay}. "
                    + "Lower it, or raise equip.max_delay."
            );
        }
    }

    private RoadsWithPlant ReadRoads(SearchBudget budget)
    {
        var roads = RoadImport.Read(context, budget);
        return new RoadsWithPlant(roads, context.Plant, isTown: false, settings, findings, budget);
    }

    private SiteAttacher CreateAttacher(RoadNetwork roads)
    {
        SiteAttacher.RequireOverlap(roads, list.Sites, list.Name, settings);
        if (pairs is null)
            list.PickHubIfNone(roads, settings, findings);
        return new SiteAttacher(roads, list.Sites, settings);
    }

    private Traffic AttachTraffic(SiteAttacher attacher)
    {
        double defaultGbps = settings.Get(BackboneSettings.DefaultGbps);
        var traffic = pairs is null
            ? new HubTraffic(list, attacher, defaultGbps, findings).Attach(catalogue.Radio)
            : new PairTraffic(list, pairs, attacher, findings).Attach();

        // A site that is in no pair has asked for nothing, so leaving it out is no problem.
        var problems = attacher.Reasons.Select(reason => reason == PairTraffic.PairlessReason ? null : reason);
        list.ReportUnserved(problems, traffic.IsAnyToConnect || attacher.IsAnyCutOff, findings);
        attacher.ReviewLaterals(findings);
        return traffic;
    }

    private Protection ReadProtection(Traffic traffic, RoadNetwork roads, SiteAttacher attacher)
    {
        var protection = ProtectionImport.Read(list, settings, findings);
        SecondLaterals.Add(protection, traffic, roads, attacher, settings);
        return protection;
    }

    private BackboneInput BuildInput(
        RoadsWithPlant planted,
        SiteAttacher attacher,
        Traffic traffic,
        Protection protection
    )
    {
        var network = planted.Network;
        double reach = settings.Get(BackboneSettings.Reach);
        double shelterSpacing = reach / settings.Get(BackboneSettings.ShelterSitesPerReach);
        var builder = new RoadGraphBuilder(network, settings, shelterSpacing);
        var (roads, shelters) = planted.Build(builder, attacher, Shelter.Kind.Name, findings);

        // A spare route is worth digging for even where the old trenches reach every site.
        if (!protection.IsWanted)
            roads = planted.KeepUsableEdges(roads, list.Sites.Count);

        // A budget for protection is a share of the real cost, which the solvers must therefore see.
        if (context.Plant.Revised is { } revised && protection.BudgetShare is null)
            roads = new Steering(roads, network.Meridian).Towards(revised, Shelter.Kind, shelters);

        var earlier = new EarlierFibre(roads, network.Meridian, catalogue);
        foreach (var phase in context.Plant.Phases.Cast<BackboneNetwork>())
            earlier.Add(phase, shelters);
        return new(network, roads, shelters, traffic, attacher.Reasons, protection, catalogue, earlier, reach)
        {
            List = list,
            Predecessor = context.Plant.Predecessor,
        };
    }
}
