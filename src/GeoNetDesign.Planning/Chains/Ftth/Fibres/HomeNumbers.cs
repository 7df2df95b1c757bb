using GeoNetDesign.Planning.Chains.Ftth.Building;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>Numbers each site's homes from 1. In a block that is served in parts, each stays on its point.</summary>
internal sealed class HomeNumbers
{
    private readonly Dictionary<SiteConnection, int[]> numbers = [];

    public HomeNumbers(IEnumerable<SiteConnection> connections, EarlierFibres earlier)
    {
        foreach (var parts in connections.GroupBy(connection => connection.SiteId))
        {
            var all = Enumerable.Range(1, parts.Sum(part => part.Homes)).ToList();
            var byPointId = all.ToLookup(number => earlier.FindHome(parts.Key, number)?.PointId);
            foreach (var part in parts)
                numbers[part] = [.. byPointId[part.PointId].Take(part.Homes)];

            var free = new Queue<int>(all.Except(parts.SelectMany(Of)));
            foreach (var part in parts)
                numbers[part] =
                [
                    .. numbers[part],
                    .. Enumerable.Range(0, part.Homes - numbers[part].Length).Select(_ => free.Dequeue()),
                ];
        }
    }

    public IEnumerable<int> Of(SiteConnection part) => numbers[part];
}
