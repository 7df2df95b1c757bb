using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Core;

/// <summary>Reads <c>--method</c>: names joined by +, each of which changes the method of one stage or more.</summary>
internal static class MethodName
{
    private const string Best = "best";

    // Shorter names resemble too many others to be worth suggesting.
    private const int ShortestSuggestion = 4;

    /// <param name="name">The value of the flag.</param>
    /// <param name="best">The default method, to which the changes are applied.</param>
    /// <param name="known">The change that each name makes.</param>
    /// <param name="choices">The names as an error message lists them.</param>
    public static T Parse<T>(string name, T best, OrderedDictionary<string, Func<T, T>> known, string choices)
    {
        var method = best;
        foreach (string part in name.ToLowerInvariant().Split('+'))
        {
            if (part == Best)
                continue;
            if (!known.TryGetValue(part, out var change))
                throw new InputException($"--method {name} is not known.{Suggest(part, known.Keys)} Choose {choices}.");
            method = change(method);
        }
        return method;
    }

    private static string Suggest(string unknown, IEnumerable<string> known)
    {
        var candidates = known.Where(name => name.Length >= ShortestSuggestion).Prepend(Best);
        return Spelling.Suggest(unknown, candidates);
    }
}
