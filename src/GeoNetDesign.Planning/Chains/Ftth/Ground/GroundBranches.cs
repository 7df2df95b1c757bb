using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>Adds to the streets all that branches off them, and makes the graph of the whole.</summary>
internal sealed class GroundBranches
{
    // Chambers stand at nodes, so there are several nodes within their spacing.
    private const double NodesPerChamberSpacing = 5;

    // A lane is dug in its middle, so its cabinets stand on pads beside it.
    private const double PadOffsetMetres = 3;
    private const double PadSpacingMetres = 40;

    private const double SameVertexMetres = 0.02;

    private readonly TownSites sites;
    private readonly RoadsWithPlant planted;
    private readonly SiteAttacher attacher;
    private readonly Surroundings surroundings;
    private readonly FtthOptions options;
    private readonly int[] hubs;
    private readonly GroundBuilder ground;
    private readonly Frontages frontages;
    private readonly Entries entries;
    private readonly PoleSurvey survey;
    private readonly KeptBranches kept;

    // These are by vertex until the graph is built.
    private readonly List<PlacedSite> facilities = [];
    private readonly List<int> pads = [];
    private int[] poleVertices = [];

    public GroundBranches(
        TownSites sites,
        RoadsWithPlant planted,
        SiteAttacher attacher,
        Surroundings surroundings,
        FtthOptions options,
        ExistingPlant plant
    )
    {
        this.sites = sites;
        this.planted = planted;
        this.attacher = attacher;
        this.surroundings = surroundings;
        this.options = options;
        hubs = [.. sites.List.Hubs.Where(hub => attacher.Reasons[hub] is null)];
        ground = new GroundBuilder(planted.Network, surroundings.Map, options.Ground);
        frontages = new Frontages(
            planted.Network,
            hubs.Select(attacher.ComponentOf).OfType<int>().ToHashSet(),
            ground,
            surroundings
        );
        entries = new Entries([.. attacher.Attachments.Select(ToDestination)], ground, frontages);
        survey = new PoleSurvey(surroundings, options.Ground);
        kept = new KeptBranches(plant, ground, surroundings.Map);
    }

    public void Add(SourceLayer? poleFile, Findings findings, SearchBudget budget)
    {
        attacher.ReviewLaterals(findings);
        var built = BuiltEntries.Find(sites.List, planted.Plant);
        var toJoin = attacher.Attachments.Select((attachment, site) => built.ContainsKey(site) ? null : attachment);
        entries.AddLeadIns([.. toJoin], hubs.ToHashSet(), surroundings, budget);
        AddPads();

        ListPoles(poleFile, findings);
        var poles = new PoleLines(survey, ground, surroundings, options.Ground);
        poleVertices = poles.Vertices;
        int[] keptDrops = kept.AddTo(entries, poles);
        EnterAsBuilt(built);
        poles.AddRisers(frontages);
        poles.AddSpans(frontages, findings);
        var premises = Enumerable
            .Range(0, sites.Demands.Length)
            .Except(hubs)
            .Except(built.Keys)
            .Where(site => entries[site].Count > 0);
        poles.AddFlownDrops(entries, premises, keptDrops);

        foreach (var (site, attachment) in planted.AttachFacilitySites(Cabinet.Kind.Name, attacher, findings))
            facilities.Add(new PlacedSite(site, FacilityVertex(attachment, poles)));
    }

    public TownGround Finish(RoadNetwork centreLines, SettingValues settings)
    {
        var bySite = Enumerable.Range(0, sites.Demands.Length).Select(site => entries[site]).ToList();
        int[] stops =
        [
            .. bySite
                .SelectMany(own => own)
                .Concat(poleVertices)
                .Concat(pads)
                .Concat(TapAnchors())
                .Concat(facilities.Select(site => site.Node))
                .Distinct(),
        ];
        var graph = ground.Build(stops, options.Materials.ChamberSpacingMetres / NodesPerChamberSpacing);
        var nodeByVertex = stops.Zip(graph.SiteNodes).ToDictionary();

        // An exchange keeps to the entry that is there already, which is its last.
        int[][] nodesBySite = [.. bySite.Select(own => own.Select(vertex => nodeByVertex[vertex]).ToArray())];
        graph = graph.WithSiteNodes(Array.ConvertAll(nodesBySite, nodes => nodes.Length > 0 ? nodes[^1] : -1));

        var placed = facilities.Select(site => site with { Node = nodeByVertex[site.Node] });
        var terms = planted.BuildFacilityTerms(graph, Cabinet.Kind.Name, placed, settings.Get(PlantSettings.Clearance));
        var town = new Town(sites.List, sites.Demands, [.. attacher.Reasons], hubs, planted, graph, terms);
        var poles = poleVertices.Select(vertex => nodeByVertex[vertex]).Zip(survey.Poles).ToDictionary();
        return new TownGround(
            town,
            nodesBySite,
            poles,
            pads.Select(pad => nodeByVertex[pad]).ToHashSet(),
            surroundings,
            centreLines
        );
    }

    /// <summary>The vertices in the streets at which something of an earlier design stands.</summary>
    private List<int> TapAnchors()
    {
        bool IsBuriedStreet(int segment) => ground.CostOf(segment) is { IsOverhead: false, IsLateral: false };

        var poles = new FlatIndex(survey.Poles.Select(pole => pole.Place));
        var all = planted.Plant.Anchors.Distinct().Select(surroundings.Map.ToMetres);
        var places = all.Where(place => poles.Nearest(place, PlantOverlay.DesignTolerance) is null).ToList();
        if (places.Count == 0)
            return [];

        var buried = new FlatIndex(Enumerable.Range(0, ground.Segments.Count).Select(ground.ShapeOf));
        List<int> vertices = [];
        foreach (var place in places)
        {
            if (buried.Nearest(place, PlantOverlay.DesignTolerance, IsBuriedStreet) is { } nearest)
                vertices.Add(ground.Tap(nearest, place, SameVertexMetres));
        }
        return vertices;
    }

    private Destination? ToDestination(Attachment? attachment) =>
        attachment is { } joined
            ? new Destination(surroundings.Map.ToMetres(joined.Site), surroundings.Buildings)
            : null;

    private void EnterAsBuilt(Dictionary<int, GeoPoint> built)
    {
        var streets = new Lazy<FlatIndex>(() =>
            new FlatIndex(Enumerable.Range(0, planted.Network.Segments.Length).Select(ground.ShapeOf))
        );
        int OnStreet(FlatPoint place) =>
            ground.Tap(streets.Value.Nearest(place, double.PositiveInfinity)!.Value, place, SameVertexMetres);

        foreach (var (site, end) in built.Where(entry => entries.Destinations[entry.Key] is not null))
        {
            entries[site].Clear();
            entries[site].Add(kept.EndAt(end) ?? OnStreet(surroundings.Map.ToMetres(end)));
        }
    }

    private void ListPoles(SourceLayer? poleFile, Findings findings)
    {
        foreach (var pole in planted.Plant.Phases.SelectMany(phase => phase.All<Pole>()))
            survey.Add(pole.Points[0], pole.Name, pole.IsNew, pole.SiteCost);
        if (poleFile is not null)
            survey.Read(poleFile, findings);
        if (options.Ground.AllowsNewPoles)
            survey.OfferNew(frontages);
        kept.AddPolesTo(survey);
    }

    private void AddPads()
    {
        var taken = new VertexPool(PadSpacingMetres);
        for (int frontage = 0; frontage < frontages.Index.Count; frontage++)
        {
            int segment = frontages.SegmentOf(frontage);
            if (ground.CostOf(segment).Works?.Laying != Laying.Lane)
                continue;
            foreach (var piece in frontages.Index[frontage].Pieces(PadSpacingMetres))
            {
                var aside = piece.Direction.Left() * PadOffsetMetres;
                FlatSegment[] spurs =
                [
                    new(piece.Middle, piece.Middle + aside),
                    new(piece.Middle, piece.Middle - aside),
                ];
                int count = taken.Points.Count;
                if (
                    Array.FindAll(spurs, frontages.IsClear) is [var spur, ..]
                    && taken.Add(surroundings.Map.ToDegrees(spur.B)) == count
                )
                    pads.Add(ground.Extend(ground.Tap(segment, spur.A), [spur.B], Laying.Spur));
            }
        }
    }

    /// <summary>A cabinet of an earlier design may stand at a pole, or at the end of a branch that is kept.</summary>
    private int FacilityVertex(Attachment attachment, PoleLines poles)
    {
        var place = surroundings.Map.ToMetres(attachment.Site);
        if (poles.PoleAt(place, PlantOverlay.DesignTolerance) is { } pole)
            return poles.Vertices[pole];
        if (kept.EndAt(attachment.Site) is { } end)
            return end;

        var straight = new Branch(attachment.Tap.Segment, [surroundings.Map.ToMetres(attachment.Tap.Point), place]);
        if (attachment.Tap.Metres <= RoadGraphBuilder.SamePlaceMetres)
            return ground.Tap(straight.Segment, straight.Points[0]);
        var spur = frontages.BranchTo(place, 2 * attachment.Tap.Metres + PadSpacingMetres) ?? straight;
        return ground.Extend(ground.Tap(spur.Segment, spur.Points[0]), [place], Laying.Spur);
    }
}
