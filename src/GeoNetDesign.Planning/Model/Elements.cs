namespace GeoNetDesign.Planning.Model;

/// <summary>Looks up elements by id.</summary>
internal static class Elements
{
    /// <summary>Where an edit has repeated an id, the first element with it counts.</summary>
    public static Dictionary<string, T> ById<T>(this IEnumerable<T> elements)
        where T : NetworkElement
    {
        Dictionary<string, T> byId = [];
        foreach (var element in elements)
            byId.TryAdd(element.Id, element);
        return byId;
    }

    /// <summary>The id of the next element of a list whose ids are a prefix and a number from 1.</summary>
    public static string NextId<T>(this List<T> elements, string prefix)
        where T : NetworkElement => $"{prefix}{elements.Count + 1}";
}
