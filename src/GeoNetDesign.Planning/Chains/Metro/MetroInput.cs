using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The input of a metro design, read and laid out as streets. The arrays are by site.</summary>
internal sealed record MetroInput(
    RoadNetwork Network,
    SiteList List,
    int[] Lines,
    bool[] IsHighSpeed,
    IReadOnlyList<string?> Reasons,
    StreetPlan Streets,
    FacilityTerms Vaults,
    FacilityTerms Hosts
)
{
    // A vault or a multiplexer that is drawn this close to a junction or a building is taken to be there.
    private const double Near = 25;

    public static MetroInput Import(DesignContext work, SearchBudget effort)
    {
        var (settings, findings) = (work.Settings, work.Findings);
        var list = SiteList.Read(work, LineDemand.Unit, effort);
        int[] lines = LineDemand.Of(list, settings, findings);
        bool[] isHighSpeed = SpeedClasses.Read(list, lines, settings, findings);
        double apart = settings.Get(MetroSettings.MergeJunctions);
        var (network, merged) = JunctionMerge.Of(
            RoadImport.Network(work, effort),
            apart,
            RoadSettings.JoinsAtCrossings(settings),
            effort
        );
        if (merged > 0)
            findings.Note(
                $"{Spelling.Count(merged, "junction is", "junctions are")} merged into another within {Units.Show(apart)}."
            );
        var planted = new RoadsWithPlant(network, work.Plant, isTown: true, settings, findings, effort);
        network = planted.Network;

        effort.Report("Attaching sites", 0);
        var (attacher, exchanges) = Town.Attach(list, lines, planted, settings, findings);
        var entries = new TwoEntries(network, settings.Get(MetroSettings.EntryGap));
        foreach (int exchange in exchanges)
        {
            if (
                entries.For(attacher.Attachments[exchange]!.Value, settings.Get(SiteSettings.MaxLateral))
                is not var (first, second)
            )
                continue;
            attacher.Join(exchange, first, second);
            findings.Note(
                $"The exchange {list.Sites[exchange]} has two entries, of {Units.Show(first.Metres)} and {Units.Show(second.Metres)}, from a ring of streets."
            );
        }
        attacher.MarkDoubts(findings);

        var junctions = new Lazy<GeoPoint[]>(() =>
            [
                .. network
                    .Segments.SelectMany(s => new[] { s.A, s.B })
                    .CountBy(vertex => vertex)
                    .Where(vertex => vertex.Value > 2)
                    .Select(vertex => network.Vertices[vertex.Key]),
            ]
        );
        var junctionIndex = new Lazy<SegmentIndex>(() => new(junctions.Value.Select(place => new[] { place })));
        GeoPoint AtJunction(FacilitySite spot) =>
            !spot.IsFromDesign
            && junctionIndex.Value.Nearest(spot.Place.Around(network.Meridian), Near) is >= 0 and int junction
                ? junctions.Value[junction]
                : spot.Place;
        var (roads, vaults) = planted.Build(
            new RoadGraphBuilder(network, settings, double.PositiveInfinity),
            attacher,
            MetroLayers.Vaults.Name,
            findings,
            AtJunction
        );
        var streets = new StreetPlan(planted.UsableFor(roads, lines.Length), lines.Length, exchanges);
        if (
            Enumerable
                .Range(0, lines.Length)
                .Except(list.Hubs)
                .Where(site => streets.Exchanges.Contains(roads.SiteNodes[site]))
                .ToList()
            is [_, ..] within
        )
            findings.Note(
                $"On the spot of an exchange, and so served there without a multiplexer: {Spelling.List(within.Select(site => list.Sites[site].ToString()), 5)}."
            );
        return new MetroInput(
            network,
            list,
            lines,
            isHighSpeed,
            attacher.Reasons,
            streets,
            vaults,
            HostsOf(planted, streets, findings)
        );
    }

    /// <summary>The terms for multiplexers, which stand in buildings.</summary>
    private static FacilityTerms HostsOf(RoadsWithPlant planted, StreetPlan streets, Findings findings)
    {
        int[] nodes =
        [
            .. streets
                .Addresses.Values.SelectMany(street => street)
                .Select(address => streets.Roads.SiteNodes[address.Site]),
        ];
        var buildings = new SegmentIndex(nodes.Select(node => new[] { streets.Roads.PlaceOf(node) }));
        var found = planted
            .Plant.FacilitySites.Where(spot =>
                spot.Layer == MetroLayers.Multiplexers.Name && spot.Status != PlantStatus.Forbidden
            )
            .Select(spot => (spot, Building: buildings.Nearest(spot.Place.Around(planted.Network.Meridian), Near)))
            .ToLookup(each => each.Building >= 0);
        RoadsWithPlant.ReportUnused(
            [
                .. found[false]
                    .Select(each => (each.spot, $"No building that is served lies within {Units.Show(Near)}.")),
            ],
            findings
        );
        return planted.TermsOf(
            streets.Roads,
            MetroLayers.Multiplexers.Name,
            found[true].Select(each => (each.spot, nodes[each.Building])),
            RoadGraphBuilder.SameSpot
        );
    }
}
