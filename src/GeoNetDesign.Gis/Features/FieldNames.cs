namespace GeoNetDesign.Gis.Features;

internal static class FieldNames
{
    /// <summary>
    /// Makes the names distinct, ignoring case, so that no column hides another: a second NAME becomes NAME_2.
    /// </summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        List<string> distinct = [];
        foreach (string name in names)
        {
            string trimmed = name.Trim();
            string wanted = trimmed.Length > 0 ? trimmed : $"column_{distinct.Count + 1}";
            distinct.Add(ClaimUnique(wanted, taken));
        }
        return [.. distinct];
    }

    /// <summary>Adds the first free one of NAME, NAME_2, NAME_3, ... to the taken names, and returns it.</summary>
    public static string ClaimUnique(string name, HashSet<string> taken)
    {
        string candidate = name;
        for (int copy = 2; taken.Contains(candidate); copy++)
            candidate = $"{name}_{copy}";
        taken.Add(candidate);
        return candidate;
    }
}
