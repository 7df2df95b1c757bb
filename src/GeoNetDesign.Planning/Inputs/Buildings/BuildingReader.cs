using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Reads what the records of one layer tell of buildings.</summary>
internal sealed partial class BuildingReader
{
    private const double MetresPerStorey = 3;
    private const double LargestFloorArea = 1e7;
    private const int MostFlatsAtEntrance = 2000;

    private static readonly string[] TagsOfOtherThings =
    [
        "landuse",
        "leisure",
        "natural",
        "boundary",
        "amenity",
        "highway",
        "railway",
        "waterway",
        "barrier",
        "power",
        "man_made",
        "building:part",
        "entrance",
        "public_transport",
    ];

    private readonly LayerColumns columns;
    private readonly UseReader uses;
    private readonly NumberColumn? storeys;
    private readonly NumberColumn? floorAreas;
    private readonly Column? heights;
    private readonly Column? flatNumbers;
    private readonly Column? buildingTag;
    private readonly Column? nameTag;
    private readonly Column[] otherTags;
    private readonly bool hasBuildingOutlines;

    public BuildingReader(LayerColumns columns, SettingValues settings, Findings findings)
    {
        this.columns = columns;
        uses = new UseReader(columns, settings);
        storeys = FindNumbers(Meaning.Storeys, BuildingSettings.MostLevels, findings);
        floorAreas = FindNumbers(Meaning.FloorArea, LargestFloorArea, findings);
        WarnIfCutAlike(storeys?.Name, findings);
        heights = columns.Find(Meaning.Height);
        flatNumbers = columns.Find(Meaning.FlatNumbers);
        buildingTag = columns.Filled("building");
        nameTag = columns.Filled("name");
        otherTags = [.. TagsOfOtherThings.Select(columns.Filled).OfType<Column>()];
        hasBuildingOutlines = columns.Layer.Features.Any(feature => IsTaggedAsBuilding(feature) && IsOutline(feature));
    }

    public BuildingRecord Read(Site site)
    {
        var feature = site.Record!;
        if (uses.IsNotServiceable(feature))
            return new BuildingRecord(site, RecordKind.Premises)
            {
                Use = new BuildingUse("not serviceable", UseClass.Nothing),
            };

        var use = uses.Read(feature);
        var kind = FindKind(site, feature, use);
        return new BuildingRecord(site, kind)
        {
            Use = use,
            Stated = site.Demand ?? CountFlats(flatNumbers?.Code(feature) ?? ""),
            Footprint = IsOutline(feature) ? Part.AreaOf(feature.Parts) : 0,
            Storeys = storeys?.Read(feature) ?? ReadHeight(feature) / MetresPerStorey,
            FloorArea = floorAreas?.Read(feature),
            IsTaggedAsBuilding = IsTaggedAsBuilding(feature) || use is not null,
            NeedsOutline = kind == RecordKind.MappedAddress && hasBuildingOutlines,
        };
    }

    /// <summary>Counts a list such as 1-12;14;15a. Null if it is empty or no such list.</summary>
    private static double? CountFlats(string list)
    {
        int count = 0;
        foreach (string item in list.Split([';', ','], StringSplitOptions.RemoveEmptyEntries))
        {
            var range = NumberRange().Match(item);
            int Number(int group) => int.Parse(range.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
            count += range.Success ? Math.Abs(Number(2) - Number(1)) + 1 : 1;
        }
        return count is > 0 and <= MostFlatsAtEntrance ? count : null;
    }

    private static bool IsOutline(Feature feature) =>
        Array.Exists(feature.Parts, part => part.IsOutline)
        && !Array.Exists(feature.Parts, part => part.Kind == PartKind.Point);

    private NumberColumn? FindNumbers(Meaning meaning, double most, Findings findings) =>
        columns.Find(meaning) is { } column
            ? new NumberColumn(columns.Layer, column, most).WarnOfSpoilt(findings)
            : null;

    /// <summary>Of two names that a shapefile cuts to the same ten letters, the second gets a number.</summary>
    private void WarnIfCutAlike(string? field, Findings findings)
    {
        if (field is null || !ColumnFinder.MayBeCut(field) || !columns.Layer.Fields.Contains($"{field[..^2]}_1"))
            return;

        findings.Warn(
            $"{columns.Layer.Name}: '{field}' is taken for the storeys, but '{field[..^2]}_1' may have been cut from "
                + "the same name. If that has them, rename it to levels and remove the other."
        );
    }

    private bool IsTaggedAsBuilding(Feature feature) => buildingTag?.Code(feature) is not (null or "" or "no");

    private RecordKind FindKind(Site site, Feature feature, BuildingUse? use)
    {
        if (!columns.Convention.HasFreeTags || IsTaggedAsBuilding(feature))
            return RecordKind.Premises;

        bool hasAddress =
            site.Address.Number.Length > 0 || site.Address.Unit.Length > 0 || flatNumbers?.Code(feature).Length > 0;
        if (hasAddress && !IsOutline(feature))
            return RecordKind.MappedAddress;
        if (site.Demand is not null)
            return RecordKind.Premises;

        // What the planner has drawn in has no id and no tags.
        bool isOtherThing = Array.Exists(otherTags, tag => tag.Code(feature).Length > 0);
        if (hasBuildingOutlines)
            return isOtherThing || site.OwnId.Length > 0 ? RecordKind.NoBuilding : RecordKind.Premises;

        // A layer without buildings is a selection, such as the schools.
        bool isNamedBusiness = use?.Class == UseClass.Business && nameTag?.Text(feature).Length > 0;
        return isOtherThing && !isNamedBusiness ? RecordKind.NoBuilding : RecordKind.Premises;
    }

    /// <summary>In metres. Null for the -1 that stands for none, and for a height in any other unit.</summary>
    private double? ReadHeight(Feature feature)
    {
        string text = heights?.Code(feature).TrimEnd('m', ' ') ?? "";
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double metres);
        return isNumber && metres is > 0 and <= BuildingSettings.MostLevels * MetresPerStorey ? metres : null;
    }

    [GeneratedRegex(@"^\s*([0-9]{1,5})\s*[-–]\s*([0-9]{1,5})\s*$")]
    private static partial Regex NumberRange();
}
