using System.Globalization;

namespace GeoNetDesign.Gis.Text;

/// <summary>Matching names as people type them, and listing them in messages.</summary>
internal static class Spelling
{
    private const string Accented = "àáâãäåāăąçćčďđèéêëēėęěğìíîïīıłľñńňòóôõöøōőřśşšșţťțùúûüūůűýÿźżž";
    private const string Unaccented = "aaaaaaaaacccddeeeeeeeegiiiiiillnnnoooooooorsssstttuuuuuuuyyzzz";

    // Fewer letters than this are part of too many names to point at one.
    private const int ShortestFragment = 3;

    // A close name may have one wrong letter, and one more for every so many.
    private const int LettersPerEdit = 3;

    /// <summary>A name without case, accents, spaces or punctuation.</summary>
    public static string Plain(string name) =>
        string.Concat(name.ToLowerInvariant().Where(char.IsLetterOrDigit).Select(WithoutAccent));

    /// <summary>" Did you mean 'x'?" for the nearest of the known names, or nothing if none is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string plainTyped = Plain(typed);
        int mostEdits = 1 + plainTyped.Length / LettersPerEdit;
        string? nearest = null;
        int fewestEdits = int.MaxValue;
        foreach (string name in known)
        {
            string plainName = Plain(name);
            int edits = EditDistance(plainTyped, plainName);
            bool isClose = edits <= mostEdits || IsFragment(plainTyped, plainName);
            if (isClose && edits < fewestEdits)
            {
                nearest = name;
                fewestEdits = edits;
            }
        }
        return nearest is null ? "" : $" Did you mean '{nearest}'?";
    }

    /// <summary>"a, b, c and 7 more".</summary>
    public static string List<T>(IEnumerable<T> items, int most = 8)
    {
        var all = items.ToList();
        string shown = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{shown} and {all.Count - most} more" : shown;
    }

    /// <summary>"1 site", "1,200 sites".</summary>
    public static string Count(long count, string noun, string? plural = null)
    {
        plural ??= noun + "s";
        string number = count.ToString("N0", CultureInfo.InvariantCulture);
        return count == 1 ? $"{number} {noun}" : $"{number} {plural}";
    }

    /// <summary>Null for a word that says neither yes nor no.</summary>
    public static bool? ParseBoolean(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "1" or "yes" or "t" or "y" => true,
            "false" or "0" or "no" or "f" or "n" => false,
            _ => null,
        };

    private static char WithoutAccent(char letter)
    {
        int position = Accented.IndexOf(letter, StringComparison.Ordinal);
        return position >= 0 ? Unaccented[position] : letter;
    }

    private static bool IsFragment(string fragment, string name) =>
        fragment.Length >= ShortestFragment && name.Contains(fragment, StringComparison.Ordinal);

    /// <summary>Levenshtein's distance, keeping one row of its table.</summary>
    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0];
            row[0]++;
            for (int i = 1; i <= to.Length; i++)
            {
                int byReplacing = letter == to[i - 1] ? diagonal : diagonal + 1;
                int byInsertingOrDeleting = Math.Min(row[i], row[i - 1]) + 1;
                diagonal = row[i];
                row[i] = Math.Min(byInsertingOrDeleting, byReplacing);
            }
        }
        return row[^1];
    }
}
