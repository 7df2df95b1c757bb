using System.Globalization;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Reads from a layer's attributes which roads pass over or under others.</summary>
internal sealed class RoadLevelReader
{
    private const int HighestLevel = 5;

    private static readonly HashSet<string> WordsForNo = new(
        ["no", "n", "false", "f", "nein", "non", "nee"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly LayerColumns columns;
    private readonly Column? bridge;
    private readonly Column? tunnel;
    private readonly Column? level;

    // Only OpenStreetMap has these.
    private readonly Column? wayIds;
    private readonly Column? location;
    private readonly Column? storey;

    // Whether one column tells of bridges and tunnels both, by their names.
    private readonly bool namesStructures;

    public RoadLevelReader(LayerColumns columns)
    {
        this.columns = columns;
        bridge = columns.Find(Meaning.Bridge);
        tunnel = columns.Find(Meaning.Tunnel);
        level = columns.Find(Meaning.Level, HoldsLevels);
        namesStructures = columns.Known(Meaning.Bridge).Any();
        if (!columns.Convention.HasFreeTags)
            return;

        wayIds = columns.Filled("osmid");
        location = columns.Filled("location");
        storey = columns.Filled("level");
    }

    private enum Extent
    {
        Nowhere,
        Partly,
        Wholly,
    }

    public RoadLevel Read(Feature feature)
    {
        var onBridge = ReadStructure(bridge, "bridge", feature);
        var inTunnel = IsUnderground(feature) ? Extent.Wholly : ReadStructure(tunnel, "tunnel", feature);
        var stated = ReadStatedLevel(feature);
        bool isEnclosed = onBridge == Extent.Wholly || inTunnel == Extent.Wholly;

        // osmnx makes one edge of several ways, and gives it the tags of any of them.
        bool isOfSeveralWays = wayIds is not null && ValueList.IsList(wayIds.Text(feature));
        if (isOfSeveralWays && (isEnclosed || stated.Number != 0))
            return new RoadLevel(0, IsEnclosed: false, Changes: true);

        if (!isEnclosed)
            return stated with { Changes = stated.Changes || onBridge == Extent.Partly || inTunnel == Extent.Partly };
        if (stated.Number != 0)
            return new RoadLevel(stated.Number, IsEnclosed: true);
        return new RoadLevel(onBridge == Extent.Wholly ? 1 : -1, IsEnclosed: true);
    }

    /// <summary>Any value but a word for no or a zero means yes, as in <c>bridge=viaduct</c>.</summary>
    public static bool IsYes(string value)
    {
        if (MissingValues.IsMissing(value) || WordsForNo.Contains(value))
            return false;

        bool isZero = double.TryParse(value, CultureInfo.InvariantCulture, out double number) && number == 0;
        return !isZero;
    }

    private static int? ParseLevel(string text)
    {
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsInteger(number) && Math.Abs(number) <= HighestLevel ? (int)number : null;
    }

    /// <summary>
    /// A field called layer just as often names the file or drawing layer that a line came from. Levels are small
    /// numbers, and some road is on the ground.
    /// </summary>
    private bool HoldsLevels(Column column) =>
        columns.Mostly(column, code => ParseLevel(code) is not null)
        && columns.Layer.Features.Any(feature => column.Code(feature) is "" || ParseLevel(column.Code(feature)) == 0);

    private bool IsUnderground(Feature feature) =>
        location?.Text(feature) is "underground" or "underwater" || ParseLevel(storey?.Text(feature) ?? "") < 0;

    private Extent ReadStructure(Column? column, string structure, Feature feature)
    {
        string text = column?.Code(feature) ?? "";
        if (text.Length == 0)
            return Extent.Nowhere;

        if (OvertureRule.AreRules(text))
        {
            var rules = OvertureRule.Parse(text).FindAll(rule => rule.Words.Contains($"is_{structure}"));
            if (rules.Count == 0)
                return Extent.Nowhere;
            return rules.TrueForAll(rule => rule.IsPartial) ? Extent.Partly : Extent.Wholly;
        }

        string[] values = ValueList.Split(text);
        int yesCount = values.Count(value => namesStructures ? Names(value, structure) : IsYes(value));
        if (yesCount == 0)
            return Extent.Nowhere;
        return yesCount == values.Length || namesStructures ? Extent.Wholly : Extent.Partly;
    }

    private bool Names(string value, string structure) =>
        columns.Convention.Translate(value).Contains(structure, StringComparison.Ordinal);

    private RoadLevel ReadStatedLevel(Feature feature)
    {
        string text = level?.Code(feature) ?? "";
        string[] values = ValueList.Split(text);
        bool isPartial = values.Length > 1;
        if (OvertureRule.AreRules(text))
        {
            var rules = OvertureRule.Parse(text);
            values = [.. rules.SelectMany(rule => rule.Words)];
            isPartial = rules.Exists(rule => rule.IsPartial);
        }

        int number = values.Select(ParseLevel).OfType<int>().FirstOrDefault(each => each != 0);
        if (number != 0 && isPartial)
            return new RoadLevel(0, IsEnclosed: false, Changes: true);
        return new RoadLevel(number, IsEnclosed: false);
    }
}
