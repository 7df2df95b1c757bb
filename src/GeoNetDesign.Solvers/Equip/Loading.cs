namespace GeoNetDesign.Solvers.Equip;

/// <summary>The state of an equip search: a technology for each hop, with cost and delays kept up to date as it changes.</summary>
internal sealed class Loading
{
    private readonly Hops hops;
    private readonly Catalogue catalogue;
    private readonly long maxDelay;
    private readonly long[] shelterCosts;
    private readonly Stretch[] stretches;
    private readonly byte[] technologies;
    private readonly int[] equipmentUses;
    private readonly int[] kindsAt;
    private readonly long[] loads;
    private readonly long[] linkFibres;
    private readonly long[] stretchFibres;
    private readonly long[] stretchCosts;
    private readonly long[] delays;

    public Loading(Hops hops, ReadOnlySpan<byte> start)
    {
        var problem = hops.Problem;
        (this.hops, catalogue, maxDelay) = (hops, problem.Catalogue, problem.MaxDelay);
        shelterCosts = [.. problem.ShelterCosts];
        stretches = [.. problem.Stretches];
        technologies = start.ToArray();
        equipmentUses = new int[shelterCosts.Length * catalogue.Kinds];
        kindsAt = new int[shelterCosts.Length];
        loads = new long[problem.LinkCount * catalogue.Technologies];
        linkFibres = new long[problem.LinkCount];
        stretchFibres = new long[stretches.Length];
        stretchCosts = new long[stretches.Length];
        delays = [.. problem.Signals.Select(signal => signal.Delay)];

        for (int h = 0; h < technologies.Length; h++)
        {
            var hop = hops.All[h];
            loads[hop.Link * catalogue.Technologies + technologies[h]] += hop.Load;
            delays[hop.Signal] += Use(
                hop.From,
                hop.IsFirst ? 0 : technologies[h - 1],
                technologies[h],
                hop.IsFirst,
                +1
            );
            if (hop.IsLast)
                delays[hop.Signal] += Use(hop.To, technologies[h], 0, true, +1);
        }
        LateSignals = delays.Count(delay => delay > maxDelay);
        for (int link = 0; link < linkFibres.Length; link++)
            Recable(link);
    }

    public long Cost { get; private set; }

    /// <summary>How many signals are over the delay limit.</summary>
    public int LateSignals { get; private set; }

    public ReadOnlySpan<byte> Technologies => technologies;

    public bool IsWithinLeases =>
        stretches.Index().All(each => each.Item.InPlace.Excess(stretchFibres[each.Index]) == 0);

    public long DelayOf(int signal) => delays[signal];

    public long FibresOn(int link) => linkFibres[link];

    public bool Holds(int node, int kind) => equipmentUses[node * catalogue.Kinds + kind] > 0;

    /// <summary>Changes one hop. Its link's cables are out of date until <see cref="Recable"/>, so a batch pays for that once.</summary>
    public void Set(int h, int technology)
    {
        int old = technologies[h];
        if (old == technology)
            return;
        ref readonly var hop = ref hops.All[h];
        int before = hop.IsFirst ? 0 : technologies[h - 1],
            after = hop.IsLast ? 0 : technologies[h + 1];
        long was = delays[hop.Signal];
        long now =
            was
            + Use(hop.From, before, old, hop.IsFirst, -1)
            + Use(hop.To, old, after, hop.IsLast, -1)
            + Use(hop.From, before, technology, hop.IsFirst, +1)
            + Use(hop.To, technology, after, hop.IsLast, +1);
        delays[hop.Signal] = now;
        LateSignals += (now > maxDelay ? 1 : 0) - (was > maxDelay ? 1 : 0);
        Reload(hop.Link, old, technology, hop.Load);
        technologies[h] = (byte)technology;
    }

    public void Reload(int link, int from, int to, long load)
    {
        loads[link * catalogue.Technologies + from] -= load;
        loads[link * catalogue.Technologies + to] += load;
    }

    public void Recable(int link)
    {
        long fibres = 0;
        for (int t = 0; t < catalogue.Technologies; t++)
            fibres += catalogue.FibresFor(loads[link * catalogue.Technologies + t], t);
        long more = fibres - linkFibres[link];
        if (more == 0)
            return;
        linkFibres[link] = fibres;
        foreach (int s in hops.StretchesOf[link])
        {
            long cost = hops.Problem.CostOf(stretches[s], stretchFibres[s] += more);
            Cost += cost - stretchCosts[s];
            stretchCosts[s] = cost;
        }
    }

    /// <summary>Counts some signals into or out of a piece of equipment, and returns the change in their delay.</summary>
    public long Use(int node, int from, int to, bool atEnd, int change)
    {
        if (atEnd && from == 0 && to == 0)
            return 0;
        int kind = catalogue.Kind(from, to);
        if (ComesOrGoes(ref equipmentUses[node * catalogue.Kinds + kind], change) && Math.Sign(change) is var sign)
        {
            Cost += sign * hops.Problem.CostOf(node, kind);
            if (ComesOrGoes(ref kindsAt[node], sign))
                Cost += sign * shelterCosts[node];
        }
        return change * catalogue.DelayOf(kind);
    }

    private static bool ComesOrGoes(ref int count, int change) => (count += change) == Math.Max(0, change);
}
