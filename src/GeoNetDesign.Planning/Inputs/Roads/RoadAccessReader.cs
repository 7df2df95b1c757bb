using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Tells who may use a road, in OpenStreetMap's words.</summary>
internal sealed class RoadAccessReader(LayerColumns columns)
{
    private const string Closed = "no";
    private const string Private = "private";
    private const string Military = "military";

    // A street that is closed to cars but open to one of these is still a public street.
    private static readonly string[] PublicModes = ["bus", "psv", "foot", "bicycle", "motor_vehicle", "vehicle"];

    private readonly Column? access = columns.Find(Meaning.Access);
    private readonly Column? military = columns.Convention.HasFreeTags ? columns.Filled(Military) : null;
    private readonly Column[] modes = [.. PublicModes.Select(columns.Filled).OfType<Column>()];

    /// <summary>Whether such a road is not the public's, so that a trench in it needs a wayleave.</summary>
    public static bool IsRestricted(string access) => access is Closed or Private or Military;

    /// <summary>Empty if nothing is said.</summary>
    public string Read(Feature feature)
    {
        if (military?.Code(feature) is not (null or "" or "no"))
            return Military;

        string text = access?.Code(feature) ?? "";
        if (text.Length == 0)
            return "";
        if (OvertureRule.AreRules(text))
            return ReadRules(OvertureRule.Parse(text));

        string[] words = Array.ConvertAll(ValueList.Split(text), columns.Convention.Translate);
        string word = Array.Find(words, IsRestricted) ?? words.FirstOrDefault("");
        bool isOpenToSome = Array.Exists(modes, mode => mode.Code(feature) is "yes" or "designated");
        return word == Closed && isOpenToSome ? "" : word;
    }

    /// <summary>Most of Overture's denials are for one direction or one kind of vehicle, and close no road.</summary>
    private static string ReadRules(List<OvertureRule> rules)
    {
        if (rules.Exists(IsForOwnersOnly))
            return Private;

        bool isDenied = rules.Exists(rule => rule is { Words: ["denied"], Conditions.Count: 0 });
        bool isOpenToSome = rules.Exists(rule => rule.Words is ["allowed" or "designated"]);
        return isDenied && !isOpenToSome ? Closed : "";
    }

    private static bool IsForOwnersOnly(OvertureRule rule) =>
        rule.Conditions.GetValueOrDefault("recognized", "").Contains("as_private", StringComparison.Ordinal)
        && !rule.Conditions.ContainsKey("mode");
}
