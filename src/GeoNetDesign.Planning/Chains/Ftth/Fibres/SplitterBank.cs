using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>The splitters of one ratio in a cabinet or a point, and what is plugged into their ports.</summary>
/// <typeparam name="T">A home, or a fibre to a point.</typeparam>
internal sealed class SplitterBank<T>
    where T : class
{
    private readonly List<Unit> units = [];

    /// <param name="users">Each gets the port that it had if it can, and else the first that is free.</param>
    /// <param name="ratio">The ports of each splitter.</param>
    /// <param name="earlierPort">The port of one of this bank's splitters that a user had, or null.</param>
    public SplitterBank(IEnumerable<T> users, int ratio, Func<T, EarlierPort?> earlierPort)
    {
        Dictionary<string, Unit> kept = [];
        var unplugged = new Queue<T>();
        foreach (var user in users)
        {
            if (earlierPort(user) is not { } port || port.Number < 1 || port.Number > ratio)
            {
                unplugged.Enqueue(user);
                continue;
            }
            if (kept.TryAdd(port.Splitter.Id, new Unit(port.Splitter, [])))
                units.Add(kept[port.Splitter.Id]);
            if (!kept[port.Splitter.Id].Users.TryAdd(port.Number, user))
                unplugged.Enqueue(user);
        }

        for (int position = 0; unplugged.Count > 0; position++)
        {
            if (position == units.Count)
                units.Add(new Unit(Earlier: null, []));
            for (int port = 1; port <= ratio && unplugged.Count > 0; port++)
            {
                if (!units[position].Users.ContainsKey(port))
                    units[position].Users[port] = unplugged.Dequeue();
            }
        }
    }

    public IReadOnlyList<Unit> Units => units;

    /// <summary>A splitter, with its users by port.</summary>
    internal sealed record Unit(Splitter? Earlier, SortedDictionary<int, T> Users);
}
