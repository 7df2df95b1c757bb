using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Estimates the homes or lines of a building that states none, from its use and its size.</summary>
internal sealed class DemandEstimate(DemandRates rates, SettingValues settings)
{
    private readonly double defaultLevels = settings.Get(BuildingSettings.DefaultLevels);
    private readonly double shedArea = settings.Get(BuildingSettings.ShedArea);
    private readonly double houseArea = settings.Get(BuildingSettings.HouseArea);
    private readonly double hallArea = settings.Get(BuildingSettings.HallArea);
    private readonly int most = settings.Get(BuildingSettings.MostEstimated);

    /// <param name="record">The building.</param>
    /// <param name="hasAddress">Whether it has one, of its own or inside it.</param>
    public DemandCount Estimate(BuildingRecord record, bool hasAddress)
    {
        if (record.Use is not { } use)
            return BySizeAlone(record, hasAddress);

        return use.Class switch
        {
            UseClass.Nothing => None(use.Word),
            UseClass.House => new DemandCount(1, DemandSource.Estimated),
            UseClass.Homes => ByFloorArea(record),
            UseClass.Residential => HouseOrBlock(record),
            UseClass.Business => Business(record),
        };
    }

    /// <summary>In square metres. Null for a point that states none.</summary>
    public double? FloorAreaOf(BuildingRecord record) =>
        record.FloorArea ?? (record.IsOutline ? record.Footprint * Math.Max(1, record.Storeys ?? defaultLevels) : null);

    private static DemandCount None(string use) => new(0, DemandSource.Estimated) { LeftOutAs = use };

    private static bool GoesByFootprint(BuildingRecord record) =>
        record is { IsOutline: true, FloorArea: null, MayBeLowRise: true };

    private DemandCount BySizeAlone(BuildingRecord record, bool hasAddress)
    {
        if (!GoesByFootprint(record))
            return ByFloorArea(record);
        if (record.Footprint < shedArea && !hasAddress)
            return None($"under {shedArea:0.#} m²");
        if (record.Footprint <= hallArea)
            return HouseOrBlock(record);

        string doubt =
            $"covers {record.Footprint:N0} m² and states no use, so it is taken for a hall with one business.";
        return Business(record) with { Doubt = doubt };
    }

    private DemandCount HouseOrBlock(BuildingRecord record)
    {
        if (GoesByFootprint(record) && record.Footprint <= houseArea)
            return new DemandCount(1, DemandSource.Estimated) { Weight = record.Footprint / houseArea };
        return ByFloorArea(record);
    }

    private DemandCount Business(BuildingRecord record)
    {
        var count = rates.BusinessesGoByArea ? ByFloorArea(record) : new DemandCount(1, DemandSource.Estimated);
        return count with { Use = PremisesUse.Business, Weight = 0 };
    }

    private DemandCount ByFloorArea(BuildingRecord record)
    {
        if (FloorAreaOf(record) is not { } floorArea)
            return new DemandCount(rates.Otherwise, DemandSource.Default) { Weight = rates.Otherwise };

        double exact = floorArea / rates.FloorAreaEach;
        if (Math.Round(exact) <= most)
            return new DemandCount((int)Math.Max(1, Math.Round(exact)), DemandSource.Estimated) { Weight = exact };

        string doubt = $"has floor for {exact:N0} {rates.Unit}, and counts as {most:N0} (sites.most_estimated).";
        return new DemandCount(most, DemandSource.Estimated) { Weight = most, Doubt = doubt };
    }
}
