using System.Text.Json;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>One of the rules in which Overture tells of a road, or of a stretch of it.</summary>
/// <param name="Words">Its flags, its level or its kind of access.</param>
/// <param name="Conditions">The members of its <c>when</c>, each with its value as JSON.</param>
/// <param name="IsPartial">Whether it holds only for a stretch.</param>
internal sealed record OvertureRule(string[] Words, Dictionary<string, string> Conditions, bool IsPartial)
{
    private static readonly string[] WordMembers = ["values", "value", "access_type"];

    public static bool AreRules(string text) => text.StartsWith('[') && text.Contains('{', StringComparison.Ordinal);

    /// <summary>From JSON, or from the same as Python prints it. What is neither gives no rules.</summary>
    public static List<OvertureRule> Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(FromPython(text));
            var rules = document.RootElement.EnumerateArray();
            return [.. rules.Where(rule => rule.ValueKind == JsonValueKind.Object).Select(Parse)];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    private static OvertureRule Parse(JsonElement rule)
    {
        var members = Members(rule);
        var words = WordMembers.Where(members.ContainsKey).SelectMany(name => ValueList.Split(members[name]));
        var conditions = rule.TryGetProperty("when", out var scope) ? Members(scope) : [];
        return new OvertureRule([.. words], conditions, IsPartial: members.ContainsKey("between"));
    }

    /// <summary>Those that are not null, since a conversion from Parquet writes every member.</summary>
    private static Dictionary<string, string> Members(JsonElement element)
    {
        Dictionary<string, string> members = [];
        if (element.ValueKind != JsonValueKind.Object)
            return members;

        foreach (var member in element.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null))
            members[member.Name] = member.Value.ToString();
        return members;
    }

    private static string FromPython(string text) =>
        text.Replace('\'', '"').Replace(": None", ": null", StringComparison.Ordinal);
}
