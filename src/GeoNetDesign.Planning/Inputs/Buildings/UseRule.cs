namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>One use in the table of uses.</summary>
/// <param name="Tag">The tag that it tests, or null if it tests the building's own use.</param>
/// <param name="Value">The value in lower case, or a star for any.</param>
/// <param name="Class">What such a building counts as.</param>
internal sealed record UseRule(string? Tag, string Value, UseClass Class)
{
    public const string AnyValue = "*";

    /// <summary>From <c>garage</c>, <c>amenity=school</c> or <c>shop=*</c>.</summary>
    public static UseRule Parse(string text, UseClass useClass)
    {
        string[] parts = text.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries);
        return new UseRule(parts.Length == 2 ? parts[0] : null, parts[^1].Replace(' ', '_'), useClass);
    }

    public bool Matches(string value) => Value == AnyValue ? value is not ("" or "no") : value == Value;
}
