namespace GeoNetDesign.Tests.Support;

internal static class Choices
{
    /// <summary>Every way to divide some items into groups, and to make one thing of each group.</summary>
    public static IEnumerable<List<TMade>> Groupings<T, TMade>(List<T> items, Func<List<T>, IEnumerable<TMade>> make)
    {
        if (items.Count == 0)
        {
            yield return [];
            yield break;
        }
        foreach (int[] partners in SmallGraphs.Subsets(items.Count - 1))
        {
            List<T> group = [items[0], .. partners.Select(partner => items[partner + 1])];
            List<T> others = [.. items.Skip(1).Where((_, position) => !partners.Contains(position))];
            foreach (var made in make(group))
            {
                foreach (var rest in Groupings(others, make))
                    yield return [made, .. rest];
            }
        }
    }
}
