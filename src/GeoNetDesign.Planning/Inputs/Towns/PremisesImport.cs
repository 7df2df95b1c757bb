using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Buildings;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>Turns a town's records into its premises, each building once, and gives each its homes or lines.</summary>
internal sealed class PremisesImport
{
    private readonly SiteList list;
    private readonly SettingValues settings;
    private readonly Findings findings;
    private readonly DemandRates rates;
    private readonly DemandCounter counter;
    private readonly LeftOut leftOut = new();

    // The buildings that are to be sites, and the count of each.
    private readonly List<Building> premises = [];
    private readonly List<DemandCount> counts = [];

    private PremisesImport(SiteList list, TownDemand demand, SettingValues settings, Findings findings)
    {
        this.list = list;
        this.settings = settings;
        this.findings = findings;
        rates = demand.Rates(settings);
        counter = new DemandCounter(rates, settings);
    }

    /// <summary>The sites keep their order. A hub stays a site of its own, whatever kind of building it is.</summary>
    public static TownSites Read(
        SiteList list,
        TownDemand demand,
        DesignContext context,
        CancellationToken cancellation
    )
    {
        var import = new PremisesImport(list, demand, context.Settings, context.Findings);
        var buildings = import.FindBuildings(cancellation);
        foreach (var building in buildings)
            import.Count(building);

        import.leftOut.Report(list.Name, context.Findings);
        import.NoteCounts();
        import.WarnOfPointsBesideOutlines();
        if (demand.Total is { } setting && context.Settings.Get(setting) is > 0 and int total)
            KnownTotal.Scale(import.counts, total, context.Settings.SourceOf(setting), context.Findings);

        import.ReportDoubts();
        var outlined = buildings.Where(building => building.Main.IsOutline).Select(building => building.Main.Site);
        var records = outlined.Concat(list.Hubs.Select(hub => list.Sites[hub])).Select(site => site.Record);
        return import.ToSites() with { Outlines = [.. records.OfType<Feature>()] };
    }

    private List<Building> FindBuildings(CancellationToken cancellation)
    {
        var readers = list.Layers.ToDictionary(
            columns => columns,
            columns => new BuildingReader(columns, settings, findings)
        );
        var hubs = list.Hubs.ToHashSet();
        List<BuildingRecord> placed = [];
        List<Building> placeless = [];
        foreach (var site in list.Sites.Where((_, position) => !hubs.Contains(position)))
        {
            cancellation.ThrowIfCancellationRequested();
            var record = readers[site.Columns!].Read(site);
            if (record.Kind == RecordKind.NoBuilding)
                leftOut.AddNoBuilding(record);
            else if (site.Place is null)
                placeless.Add(new Building(record with { Footprint = 0 }));
            else
                placed.Add(record);
        }

        placed.AddRange(ReadAddressPoints());
        double hallArea = settings.Get(BuildingSettings.HallArea);
        return [.. BuildingGrouper.Group(placed, hallArea, leftOut, cancellation), .. placeless];
    }

    /// <summary>
    /// Those that come with the buildings of an OpenStreetMap file. They get no ids, as they are never sites.
    /// </summary>
    private IEnumerable<BuildingRecord> ReadAddressPoints()
    {
        foreach (var layer in list.Layers.Select(columns => columns.Layer.AddressPoints).OfType<SourceLayer>())
        {
            if (!layer.Features.Any(feature => feature.Parts.Length > 0))
                continue;

            // The planner has not named this layer, so what is said of its columns would only confuse.
            var untold = new Findings();
            var columns = new LayerColumns(layer);
            var reader = new BuildingReader(columns, settings, untold);
            var sites = SiteImport.Read(
                columns,
                new NamedFields(settings, list.Layers),
                DemandUnit.Counted(rates.Unit),
                untold
            );
            foreach (var record in sites.Where(site => site.Place is not null).Select(reader.Read))
            {
                if (record.Kind == RecordKind.MappedAddress)
                    yield return record with
                    {
                        NeedsOutline = true,
                    };
            }
        }
    }

    private void Count(Building building)
    {
        var count = counter.Count(building);
        if (count.LeftOutAs is { } use)
        {
            leftOut.AddWithoutDemand(use);
            return;
        }
        premises.Add(building);
        counts.Add(count);
    }

    private void NoteCounts()
    {
        int blocks = premises.Count(building => !building.Main.IsOutline && building.Addresses.Count > 0);
        if (blocks > 0)
            findings.Note(
                $"{list.Name}: the rows that share a place make {Spelling.Count(blocks, "block")}; "
                    + "see the field merged_ids."
            );

        var repeats = premises.SelectMany(building => building.Repeats).ToList();
        if (repeats.Count > 0)
        {
            string count = Spelling.Count(repeats.Count, "record draws", "records draw");
            findings.Note(
                $"{list.Name}: {count} a building again, which counts once; the first is {repeats[0].Site.Origin}."
            );
        }

        NoteSource(DemandSource.Addresses, "are counted from addresses");
        NoteSource(
            DemandSource.Estimated,
            $"are estimated by use and size, one for each {rates.FloorAreaEach:0.##} m² of a block's floor"
        );
        NoteSource(DemandSource.Default, $"are not known, and taken as {rates.Otherwise} each");
    }

    /// <summary>Addresses that are placed at the kerb would count a second time beside their buildings.</summary>
    private void WarnOfPointsBesideOutlines()
    {
        var outlines = premises.FindAll(building => building.Main.IsOutline);
        var outlineFiles = outlines.Select(building => building.Main.Site.Columns).ToHashSet();
        int outside = premises.Count(building => !outlineFiles.Contains(building.Main.Site.Columns));
        if (outlines.Count == 0 || outside <= outlines.Count(building => building.Addresses.Count > 0))
            return;

        findings.Warn(
            $"{list.Name}: {Spelling.Count(outside, "point lies", "points lie")} in no outline, "
                + "and both count as premises. "
                + "If they are the same buildings, give only one of the files."
        );
    }

    private void NoteSource(DemandSource source, string how)
    {
        int siteCount = counts.Count(count => count.Source == source);
        if (siteCount > 0)
            findings.Note($"{list.Name}: the {rates.Unit} of {Spelling.Count(siteCount, "site")} {how}.");
    }

    private void ReportDoubts()
    {
        List<string> messages = [];
        foreach (var (building, count) in premises.Zip(counts).Where(pair => pair.Second.Doubt is not null))
        {
            var site = building.Main.Site;
            messages.Add($"{site} {count.Doubt} Check its {rates.Unit} in {site.Origin}.");
            findings.AddProblem(Severity.Warning, messages[^1], site.Place);
        }

        if (messages.Count > 0)
        {
            string others =
                messages.Count > 1 ? $" The problems layer has {messages.Count - 1:N0} more such sites." : "";
            findings.Warn(messages[0] + others);
        }
    }

    private TownSites ToSites()
    {
        var positionById = Enumerable
            .Range(0, premises.Count)
            .ToDictionary(position => premises[position].Main.Site.Id);
        var hubs = list.Hubs.ToHashSet();
        Dictionary<int, int> newPositionOfHub = [];
        List<Site> sites = [];
        List<int> demands = [];
        foreach (var (position, site) in list.Sites.Index())
        {
            if (hubs.Contains(position))
            {
                newPositionOfHub[position] = sites.Count;
                sites.Add(site);
                demands.Add((int)Math.Ceiling(site.Demand ?? 0));
            }
            else if (positionById.TryGetValue(site.Id, out int own))
            {
                sites.Add(ToSite(premises[own], counts[own]));
                demands.Add(counts[own].Count);
            }
        }

        if (premises.Count == 0 && sites.Count < list.Sites.Count)
            throw new InputException(
                $"{list.Name} holds no premises, as the notes above tell. Give a layer of buildings or addresses."
            );

        var kept = list with { Sites = sites, Hubs = list.Hubs.ConvertAll(hub => newPositionOfHub[hub]) };
        return new TownSites(kept, [.. demands]);
    }

    /// <summary>
    /// An outline without an address has that of a point inside it, and a block is not named after one flat.
    /// </summary>
    private static Site ToSite(Building building, DemandCount count)
    {
        var site = building.Main.Site with { DemandSource = count.Source, Use = count.Use };
        var others = building.Addresses.Concat(building.Repeats).Select(record => record.Site).ToList();
        if (others.Count == 0)
            return site;

        var addresses = others.Prepend(site).Select(each => each.Address);
        var address = addresses.FirstOrDefault(each => each.Street.Length > 0, site.Address) with { Unit = "" };
        bool hasOwnName = site.Name.Length > 0 && site.Name != site.Address.ToString();
        return site with
        {
            Name = hasOwnName ? site.Name : address.ToString(),
            Address = address,
            Merged = others.FindAll(other => other.Id.Length > 0),
        };
    }
}
