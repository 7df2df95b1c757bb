using System.Runtime.InteropServices;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>A covering with the least cost of all that lies behind it. Its key adds the least that its covers will still cost.</summary>
internal readonly record struct State(Covering Covers, int Capacity, long Cost, long Key);

/// <summary>
/// The most promising states at one point of the tree, by their keys. Whatever was left out has a key of at least
/// <see cref="Horizon"/>, and that is what turns a search among few states into a proof.
/// </summary>
internal sealed record Front(State[] States, long Horizon)
{
    public const long Endless = long.MaxValue / 4;

    private const int PairsForEachState = 6;

    /// <summary>Where no cable comes in.</summary>
    public static Front Nothing { get; } = new([default], Endless);

    /// <summary>No state, listed or not, has a lower key.</summary>
    public long Least => Math.Min(States[0].Key, Horizon);

    /// <summary>The first <paramref name="width"/> states that are within <paramref name="depth"/> of the best.</summary>
    public static Front Of(IEnumerable<State> found, long horizon, long depth, int width)
    {
        State[] states = [.. found];
        Array.Sort(states, (a, b) => a.Key != b.Key ? a.Key.CompareTo(b.Key) : a.Covers.Bits.CompareTo(b.Covers.Bits));
        int kept = 0;
        while (kept < Math.Min(width, states.Length) && states[kept].Key <= states[0].Key + depth)
            kept++;
        return kept == states.Length ? new(states, horizon) : new(states[..kept], Math.Min(horizon, states[kept].Key));
    }

    /// <summary>The states when one more cable comes into the vault.</summary>
    public Front With(Front other, CoveringCode code, long depth, int width)
    {
        if (ReferenceEquals(this, Nothing))
            return other;
        long horizon = Math.Min(Endless, Math.Min(Horizon + other.Least, other.Horizon + Least)),
            cutoff = States[0].Key + other.States[0].Key + depth;
        Dictionary<Covering, State> sums = [];
        for (int i = 0; i < States.Length; i++)
        {
            for (int j = 0; j < other.States.Length; j++)
            {
                State a = States[i],
                    b = other.States[j],
                    sum = new(a.Covers + b.Covers, a.Capacity + b.Capacity, a.Cost + b.Cost, a.Key + b.Key);
                bool isBeyond = sum.Key > cutoff || (i + 1L) * (j + 1) > (long)PairsForEachState * width;
                if (isBeyond || !code.IsValid(sum.Covers))
                {
                    horizon = Math.Min(horizon, sum.Key);
                    if (isBeyond)
                        break;
                    continue;
                }
                ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, sum.Covers, out bool exists);
                if (!exists || sum.Cost < known.Cost)
                    known = sum;
            }
        }
        return Of(sums.Values, horizon, depth, width);
    }
}
