using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Of the rows in one building, finds those that each stand for other homes.</summary>
internal static class DistinctRows
{
    public static List<BuildingRecord> Find(List<BuildingRecord> rows)
    {
        // A register lists the house itself beside its flats.
        var withFlats = rows.Select(row => row.Site.Address)
            .Where(address => address is { Number.Length: > 0, Unit.Length: > 0 });
        var houses = withFlats.Select(address => address with { Unit = "" }).ToHashSet();
        var homes = rows.Where(row => row.Stated is not null || !houses.Contains(row.Site.Address));
        return [.. homes.GroupBy(KeyOf).SelectMany(Choose)];
    }

    /// <summary>Whether each flat's row has the total of its block, as a join by address leaves it.</summary>
    public static bool RepeatTotal(List<BuildingRecord> rows) =>
        rows.Count > 1 && rows.TrueForAll(row => row.Stated == rows.Count && row.Site.Address.Unit.Length > 0);

    private static Key KeyOf(BuildingRecord row) =>
        row.Site.Address.Number.Length > 0
            ? new Key(row.Site.Address, "", null)
            : new Key(row.Site.Address, row.Site.Name, row.Site.Place?.Rounded());

    /// <summary>
    /// Files that overlap list the same homes, so the one that lists most counts. Within a file that can name flats, an
    /// address counts once. In any other, its rows are the flats.
    /// </summary>
    private static IEnumerable<BuildingRecord> Choose(IGrouping<Key, BuildingRecord> alike)
    {
        var ofOneFile = alike.GroupBy(row => row.Site.Columns).MaxBy(rows => rows.Sum(row => row.Stated ?? 1))!;
        var columns = ofOneFile.Key!;
        bool canNameFlats =
            columns.Convention.HasFreeTags || columns.Named("unit") is not null || alike.Key.Address.Unit.Length > 0;
        bool isAddress = alike.Key.Address.Number.Length > 0;
        return canNameFlats && isAddress ? ofOneFile.Take(1) : ofOneFile;
    }

    private sealed record Key(Address Address, string Name, GeoPoint? Place);
}
