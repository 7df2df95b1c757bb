using System.Globalization;

namespace GeoNetDesign.Gis.Text;

/// <summary>Matching names as people type them, and listing them in messages.</summary>
internal static class Spelling
{
    private const string Accented = "àáâãäåāăąçćčďđèéêëēėęěğìíîïīıłľñńňòóôõöøōőřśşšșţťțùúûüūůűýÿźżž";
    private const string Bare = "aaaaaaaaacccddeeeeeeeegiiiiiillnnnoooooooorsssstttuuuuuuuyyzzz";

    /// <summary>A name without case, accents, spaces or punctuation.</summary>
    public static string Plain(string name) =>
        string.Concat(
            name.ToLowerInvariant()
                .Where(char.IsLetterOrDigit)
                .Select(letter =>
                    Accented.IndexOf(letter, StringComparison.Ordinal) is >= 0 and int i ? Bare[i] : letter
                )
        );

    /// <summary>" Did you mean 'x'?" for the nearest of the known names, or nothing if none is close.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string plain = Plain(typed);
        var near = known
            .Select(name => (name, plain: Plain(name)))
            .Select(x =>
                (
                    x.name,
                    edits: Edits(plain, x.plain),
                    holds: plain.Length > 2 && x.plain.Contains(plain, StringComparison.Ordinal)
                )
            )
            .Where(x => x.holds || x.edits <= 1 + plain.Length / 3)
            .OrderBy(x => x.edits)
            .Select(x => x.name)
            .FirstOrDefault();
        return near is null ? "" : $" Did you mean '{near}'?";
    }

    /// <summary>"a, b, c and 7 more".</summary>
    public static string List<T>(IEnumerable<T> items, int most = 8)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>"1 site", "1,200 sites".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        count.ToString("N0", CultureInfo.InvariantCulture) + " " + (count == 1 ? noun : plural ?? noun + "s");

    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
        }
        return row[^1];
    }

    /// <summary>Null for a word that says neither yes nor no.</summary>
    public static bool? Truth(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "1" or "yes" or "t" or "y" => true,
            "false" or "0" or "no" or "f" or "n" => false,
            _ => null,
        };
}
