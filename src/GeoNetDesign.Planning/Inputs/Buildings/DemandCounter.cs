using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>
/// Counts a building's homes or lines: as it states them, or else by its addresses, or else by an estimate.
/// </summary>
internal sealed class DemandCounter(DemandRates rates, SettingValues settings)
{
    // An address with the floor of more homes than this behind it is an entrance.
    private const double MostHomesOfFloorAtAddress = 4;

    // A count beyond these is more likely a slip than a building.
    private const int MostLikelyCount = 1000;
    private const double LeastFloorAreaEach = 10;
    private const int MostStreetsAtOnePlace = 2;

    private readonly DemandEstimate estimates = new(rates, settings);

    public DemandCount Count(Building building)
    {
        var count = building.Main.IsOutline
            ? CountOutline(building)
            : CountRows([building.Main, .. building.Addresses]);
        return count with { Doubt = count.Doubt ?? FindDoubt(building, count) };
    }

    private static PremisesUse UseOf(BuildingRecord record) =>
        record.Use?.Class == UseClass.Business ? PremisesUse.Business : PremisesUse.Homes;

    private static DemandCount Stated(double stated, BuildingRecord record) =>
        new((int)Math.Ceiling(stated), DemandSource.Stated) { Use = UseOf(record) };

    /// <summary>
    /// OpenStreetMap gives a shop the address of the house that it is in, and often gives an address twice.
    /// </summary>
    private static List<BuildingRecord> DistinctHomes(IEnumerable<BuildingRecord> mapped)
    {
        var homes = mapped.Where(point =>
            point.Stated is not null
            || point.Use is null or { Class: UseClass.House or UseClass.Homes or UseClass.Residential }
        );
        return [.. homes.OrderByDescending(point => point.Stated).DistinctBy(point => point.Site.Address)];
    }

    private static bool HasPartsFarApart(BuildingRecord outline)
    {
        const double FarMetres = 50;

        var parts = outline.Site.Record!.Parts;
        if (parts.Length < 2)
            return false;

        double Diagonal(Box box) =>
            Geodesic.Distance(new GeoPoint(box.West, box.South), new GeoPoint(box.East, box.North));
        double whole = Diagonal(Box.Enclosing(parts.SelectMany(part => part.Points)));
        return whole > FarMetres + parts.Sum(part => Diagonal(Box.Enclosing(part.Points)));
    }

    private DemandCount CountOutline(Building building)
    {
        var main = building.Main;
        if (building.Addresses.Exists(address => address.IsOutline))
            return CountFlatsOfRegister(building);
        if (building.Repeats.Prepend(main).FirstOrDefault(record => record.Stated is not null) is { } stating)
            return Stated(stating.Stated!.Value, main);

        // The planner's own addresses are taken at their word.
        var given = building.Addresses.FindAll(point => point.Kind == RecordKind.Premises);
        if (given.Count > 0 && CountRows(given) is { LeftOutAs: null } counted)
        {
            var source = counted.Source == DemandSource.Stated ? counted.Source : DemandSource.Addresses;
            return new DemandCount(counted.Count, source) { Use = main.Use is null ? counted.Use : UseOf(main) };
        }

        bool hasAddress = building.Addresses.Count > 0 || main.Site.Address.Number.Length > 0;
        var estimate = estimates.Estimate(main, hasAddress);
        var mapped = DistinctHomes(building.Addresses.Where(point => point.Kind == RecordKind.MappedAddress));
        return mapped.Count > 0 ? CountMappedAddresses(main, mapped, estimate) : estimate;
    }

    private static DemandCount CountFlatsOfRegister(Building building)
    {
        var flats = building.Addresses.Where(address => address.IsOutline).Prepend(building.Main).ToList();
        bool areAllStated = flats.TrueForAll(flat => flat.Stated is not null);
        int count = (int)Math.Ceiling(flats.Sum(flat => flat.Stated ?? 1));
        return new DemandCount(count, areAllStated ? DemandSource.Stated : DemandSource.Addresses);
    }

    /// <summary>
    /// A house number in OpenStreetMap is as often a staircase as a home, and then only gives the least there are.
    /// </summary>
    private static DemandCount CountMappedAddresses(
        BuildingRecord outline,
        List<BuildingRecord> mapped,
        DemandCount estimate
    )
    {
        int count = (int)Math.Ceiling(mapped.Sum(point => point.Stated ?? 1));
        if (mapped.TrueForAll(point => point.Stated is not null))
            return Stated(count, outline);

        bool namesFlats = mapped.Count(point => point.Site.Address.Unit.Length > 0) > 1;
        bool fillsFloor = mapped.Count > 1 && estimate.Count <= MostHomesOfFloorAtAddress * count;
        if (count > estimate.Count || namesFlats || fillsFloor)
            return new DemandCount(count, DemandSource.Addresses) { Use = estimate.Use };
        return estimate;
    }

    /// <summary>Each row counts as it would alone.</summary>
    private DemandCount CountRows(List<BuildingRecord> rows)
    {
        if (rows.Count > 1)
            rows = DistinctRows.Find(rows);
        if (rows.Count == 1)
            return CountRow(rows[0]);
        if (DistinctRows.RepeatTotal(rows))
            return CountRow(rows[0]) with
            {
                Doubt = $"has {rows.Count} flats that each state {rows.Count}, which is taken for their total.",
            };

        var counts = rows.ConvertAll(CountRow);
        var premises = counts.FindAll(count => count.LeftOutAs is null);
        if (premises.Count == 0)
            return counts[0];

        long total = premises.Sum(count => (long)count.Count);
        bool areAllStated = premises.TrueForAll(count => count.Source == DemandSource.Stated);
        bool areAllBusinesses = premises.TrueForAll(count => count.Use == PremisesUse.Business);
        return new DemandCount(checked((int)total), areAllStated ? DemandSource.Stated : DemandSource.Addresses)
        {
            Use = areAllBusinesses ? PremisesUse.Business : PremisesUse.Homes,
        };
    }

    private DemandCount CountRow(BuildingRecord row) =>
        row.Stated is { } stated ? Stated(stated, row) : estimates.Estimate(row, hasAddress: true);

    private string? FindDoubt(Building building, DemandCount count)
    {
        var main = building.Main;
        string demand = $"{count.Count:N0} {rates.Unit}";
        if (!main.IsOutline && building.Addresses.Count > MostStreetsAtOnePlace)
        {
            int streets = building
                .Addresses.Append(main)
                .Select(row => Spelling.Plain(row.Site.Address.Street))
                .Distinct()
                .Count();
            if (streets > MostStreetsAtOnePlace)
                return $"has {demand} from {streets:N0} streets at one place, as when a geocoder could not find them.";
        }

        if (main.IsOutline && HasPartsFarApart(main))
            return $"has parts that lie far apart, and is served as one building with {demand}.";
        if (count.IsEstimate)
            return null;
        if (count.Count > MostLikelyCount)
            return $"has {demand}, which few buildings have.";

        // Without its storeys, an outline may be a tower's.
        double? floorArea = main.Storeys is null && main.FloorArea is null ? null : estimates.FloorAreaOf(main);
        if (count.Count > 1 && floorArea < count.Count * LeastFloorAreaEach)
            return $"has {demand} on only {floorArea:N0} m² of floor.";

        bool hasFewAddresses =
            count.Source == DemandSource.Addresses
            && count.Use == PremisesUse.Homes
            && floorArea > 2 * MostHomesOfFloorAtAddress * count.Count * rates.FloorAreaEach;
        return hasFewAddresses ? $"has addresses for only {demand} on {floorArea:N0} m² of floor." : null;
    }
}
