using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>Reads a town and its buildings' speed classes, and lays it out as streets.</summary>
internal static class MetroImport
{
    // A vault or a multiplexer that is drawn this close to a junction or a building is taken to be there.
    private const double NearMetres = 25;

    private const int MostNamesListed = 5;

    public static MetroInput Read(DesignContext context, SearchBudget budget)
    {
        var settings = context.Settings;
        var findings = context.Findings;
        var sites = TownImport.ReadSites(context, TownDemand.Lines, budget);
        var speeds = SpeedClasses.Read(sites, settings, findings);

        var layout = new TownLayout(Vault.Kind)
        {
            MergeJunctionsWithin = settings.Get(MetroSettings.MergeJunctions),
            ExchangeEntryGap = settings.Get(MetroSettings.EntryGap),
            EntrySeparation = settings.Get(MetroSettings.Separation),
            SnapFacilitiesWithin = NearMetres,
        };
        var town = TownImport.JoinToRoads(context, sites, layout, budget);
        if (context.Plant.Revised is { } revised)
        {
            var steering = new Steering(town.Roads, town.Planted.Network.Meridian);
            town = town with { Roads = steering.Towards(revised, Vault.Kind, town.Facilities) };
        }

        var streets = VaultRoom.PlanStreets(town, findings);
        NoteBuildingsAtExchanges(town, streets, findings);

        return new MetroInput(town, speeds, streets, FindMultiplexerTerms(town.Planted, streets, findings));
    }

    private static void NoteBuildingsAtExchanges(Town town, StreetPlan streets, Findings findings)
    {
        var buildings = Enumerable.Range(0, town.Demands.Length).Except(town.List.Hubs);
        var atExchanges = buildings.Where(site => streets.Exchanges.Contains(town.Roads.SiteNodes[site])).ToList();
        if (atExchanges.Count == 0)
            return;

        string names = Spelling.List(atExchanges.Select(site => town.List.Sites[site].ToString()), MostNamesListed);
        findings.Note($"On the spot of an exchange, and so served there without a multiplexer: {names}.");
    }

    /// <summary>Multiplexers stand in buildings, so each of the planner's sites goes to the nearest one.</summary>
    private static FacilityTerms FindMultiplexerTerms(RoadsWithPlant planted, StreetPlan streets, Findings findings)
    {
        int[] nodes = [.. streets.AllAddresses.Select(streets.NodeOf)];
        var buildings = new SegmentIndex(nodes.Select(node => new[] { streets.Roads.PlaceOf(node) }));
        int NearestBuilding(FacilitySite site) =>
            buildings.Nearest(site.Place.Around(planted.Network.Meridian), NearMetres);

        var byIsNear = planted.Plant.FacilitySites.Where(IsForMultiplexer).ToLookup(site => NearestBuilding(site) >= 0);

        string whyUnused = $"No building that is served lies within {Units.FormatLength(NearMetres)}.";
        RoadsWithPlant.ReportUnused([.. byIsNear[false].Select(site => new UnusedSite(site, whyUnused))], findings);

        var placed = byIsNear[true].Select(site => new PlacedSite(site, nodes[NearestBuilding(site)]));
        var terms = planted.BuildFacilityTerms(
            streets.Roads,
            Multiplexer.Kind.Name,
            placed,
            clearance: RoadGraphBuilder.SamePlaceMetres
        );
        return terms.Indoors(nodes);
    }

    private static bool IsForMultiplexer(FacilitySite site) =>
        site.KindName == Multiplexer.Kind.Name && site.Status != PlantStatus.Forbidden;
}
