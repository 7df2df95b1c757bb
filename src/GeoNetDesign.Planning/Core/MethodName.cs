using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Core;

internal static class MethodName
{
    /// <summary>Reads <c>--method</c>: names joined by +, each of which changes the method of one stage or more.</summary>
    public static T Parse<T>(string name, T best, OrderedDictionary<string, Func<T, T>> known, string choices) =>
        name.ToLowerInvariant()
            .Split('+')
            .Aggregate(best, (method, part) => part == "best" ? method
                : known.TryGetValue(part, out var change) ? change(method)
                : throw new InputException(
                    $"--method {name} is not known.{Spelling.Suggest(part, known.Keys.Where(key => key.Length > 3).Prepend("best"))} Choose {choices}."
                ));
}
