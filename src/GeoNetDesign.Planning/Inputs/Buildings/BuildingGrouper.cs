using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>
/// Finds the records that are one building: outlines that are drawn twice, the points inside an outline, and the rows
/// at one place.
/// </summary>
internal sealed class BuildingGrouper
{
    // Two outlines of one file are the same building only if the smaller has this share of the larger's area.
    private const double LeastShareOfTwin = 0.7;

    private const int LeastHomesAtEntrance = 4;

    private readonly LeftOut leftOut;
    private readonly List<BuildingRecord> outlines;
    private readonly OutlineIndex index;

    // By outline, its building. Null for one that is left out, or not looked at yet.
    private readonly Building?[] buildingOfOutline;
    private readonly List<Building> buildings = [];
    private readonly VertexPool places = new(RoadGraphBuilder.SamePlaceMetres);
    private readonly List<Building> buildingAtPlace = [];

    private BuildingGrouper(List<BuildingRecord> outlines, LeftOut leftOut)
    {
        this.outlines = outlines;
        this.leftOut = leftOut;
        index = new OutlineIndex(outlines);
        buildingOfOutline = new Building?[outlines.Count];
    }

    /// <param name="records">Each has a place.</param>
    /// <param name="hallArea">A larger outline with several premises inside is a district, unless it is tagged.</param>
    /// <param name="leftOut">Is told of what belongs to no building.</param>
    /// <param name="cancellation">Stops it.</param>
    public static List<Building> Group(
        List<BuildingRecord> records,
        double hallArea,
        LeftOut leftOut,
        CancellationToken cancellation
    )
    {
        var grouper = new BuildingGrouper(records.FindAll(record => record.IsOutline), leftOut);
        var districts = grouper.FindDistricts(records, hallArea);
        foreach (var (position, outline) in grouper.outlines.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (districts.Contains(position))
                leftOut.AddDistrict(outline);
            else
                grouper.AddOutline(position);
        }

        foreach (var point in records.Where(record => !record.IsOutline))
        {
            cancellation.ThrowIfCancellationRequested();
            grouper.AddPoint(point);
        }
        return grouper.buildings;
    }

    private static GeoPoint PlaceOf(BuildingRecord record) => record.Site.Place!.Value;

    private static bool HasFreeTags(BuildingRecord record) => record.Site.Columns!.Convention.HasFreeTags;

    private HashSet<int> FindDistricts(List<BuildingRecord> records, double hallArea)
    {
        bool MayBeDistrict(BuildingRecord outline) => outline.Footprint > hallArea && !outline.IsTaggedAsBuilding;

        if (!outlines.Exists(MayBeDistrict))
            return [];

        Dictionary<int, HashSet<GeoPoint>> placesInside = [];
        foreach (var record in records.Where(record => record.Kind == RecordKind.Premises && !MayBeDistrict(record)))
        {
            foreach (int outline in index.Holding(PlaceOf(record)).Where(outline => MayBeDistrict(outlines[outline])))
            {
                placesInside.TryAdd(outline, []);
                placesInside[outline].Add(PlaceOf(record));
            }
        }
        // A block that states far more homes than it has points has them at its entrances.
        bool IsDistrict(int outline, int pointCount) =>
            pointCount > 1 && !(outlines[outline].Stated > LeastHomesAtEntrance * pointCount);

        return [.. placesInside.Where(entry => IsDistrict(entry.Key, entry.Value.Count)).Select(entry => entry.Key)];
    }

    private void AddOutline(int position)
    {
        var outline = outlines[position];
        var earlier = index.Holding(PlaceOf(outline)).Where(other => buildingOfOutline[other] is not null);
        int twin = earlier.FirstOrDefault(other => AreTwins(position, other), -1);
        if (twin < 0)
        {
            buildingOfOutline[position] = AddBuilding(outline);
            return;
        }

        // A land register draws a block once for each of its flats.
        var building = buildingOfOutline[twin]!;
        bool isAnotherFlat =
            !HasFreeTags(outline)
            && outline.Site.Columns == building.Main.Site.Columns
            && outline.Site.Address != building.Main.Site.Address;
        if (isAnotherFlat)
            building.Addresses.Add(outline);
        else
            building.Repeats.Add(outline);
    }

    /// <summary>Two sources never draw a building quite alike, whereas one may draw a tower on top of a hall.</summary>
    private bool AreTwins(int outline, int earlier)
    {
        var one = outlines[outline];
        var other = outlines[earlier];
        if (one.Site.Columns != other.Site.Columns)
            return true;

        // A block under a roof of its own shape is not that roof again.
        if (other.Use?.Class == UseClass.Nothing)
            return false;

        double share = Math.Min(one.Footprint, other.Footprint) / Math.Max(one.Footprint, other.Footprint);
        return share >= LeastShareOfTwin && index.Holds(outline, PlaceOf(other));
    }

    private void AddPoint(BuildingRecord point)
    {
        if (FindBuildingAround(point) is { } around)
        {
            bool isBuildingAgain = HasFreeTags(point) && point.IsTaggedAsBuilding && point.Kind == RecordKind.Premises;
            if (isBuildingAgain)
                around.Repeats.Add(point);
            else
                around.Addresses.Add(point);
        }
        else if (point.NeedsOutline)
        {
            leftOut.AddAddressWithoutBuilding(point);
        }
        else
        {
            AddAtPlace(point);
        }
    }

    /// <summary>A point in a shed or under a roof is not taken for a part of that, which would be left out.</summary>
    private Building? FindBuildingAround(BuildingRecord point)
    {
        if (outlines.Count == 0)
            return null;

        static bool IsServed(Building building) =>
            building.Main.Stated is not null || building.Main.Use?.Class != UseClass.Nothing;

        Building? FirstOf(List<int> found) =>
            found.Select(outline => buildingOfOutline[outline]).OfType<Building>().FirstOrDefault(IsServed);

        return FirstOf(index.Holding(PlaceOf(point))) ?? FirstOf(index.Touching(PlaceOf(point)));
    }

    private void AddAtPlace(BuildingRecord point)
    {
        int place = places.Add(PlaceOf(point));
        if (place < buildingAtPlace.Count)
            buildingAtPlace[place].Addresses.Add(point);
        else
            buildingAtPlace.Add(AddBuilding(point));
    }

    private Building AddBuilding(BuildingRecord main)
    {
        buildings.Add(new Building(main));
        return buildings[^1];
    }
}
