namespace GeoNetDesign.Gis.Features;

internal static class FieldNames
{
    /// <summary>
    /// Makes the names distinct, ignoring case, so that no column hides another: a second NAME becomes NAME_2.
    /// </summary>
    public static string[] Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var lastCopies = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        List<string> distinct = [];
        foreach (string name in names)
        {
            string trimmed = name.Trim();
            string wanted = trimmed.Length > 0 ? trimmed : OfUnnamedColumn(distinct.Count);

            // Counting on from the last copy keeps a thousand columns of one name quick.
            int copy = lastCopies.GetValueOrDefault(wanted, 1);
            string candidate = wanted;
            while (!taken.Add(candidate))
                candidate = $"{wanted}_{++copy}";
            lastCopies[wanted] = copy;
            distinct.Add(candidate);
        }
        return [.. distinct];
    }

    /// <summary>The column at position 0 is column_1.</summary>
    public static string OfUnnamedColumn(int position) => $"column_{position + 1}";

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
