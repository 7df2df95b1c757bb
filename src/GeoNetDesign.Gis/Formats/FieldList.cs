namespace GeoNetDesign.Gis.Formats;

/// <summary>The fields of a format that declares none, in the order in which its records bring them.</summary>
internal sealed class FieldList
{
    private readonly OrderedDictionary<string, string> names = [];

    /// <summary>Adds a name if it is new, and returns the one string that all features share for it.</summary>
    public string Intern(string name)
    {
        if (names.TryGetValue(name, out string? known))
            return known;
        names.Add(name, name);
        return name;
    }

    public string[] ToArray() => [.. names.Keys];
}
