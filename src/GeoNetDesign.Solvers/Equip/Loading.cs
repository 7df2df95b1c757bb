namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// The state of an equip search: a technology for each hop, with cost and delays kept up to date as it changes.
/// </summary>
internal sealed class Loading
{
    private readonly HopIndex hops;
    private readonly Catalogue catalogue;
    private readonly long maxDelay;
    private readonly long[] shelterCosts;
    private readonly Stretch[] stretches;
    private readonly byte[] technologies;

    // By node and kind of equipment, how many signals pass it.
    private readonly int[] equipmentUses;
    private readonly int[] kindsAtNode;

    // By link and technology.
    private readonly long[] loads;
    private readonly long[] linkFibres;
    private readonly long[] stretchFibres;
    private readonly long[] stretchCosts;
    private readonly long[] signalDelays;

    public Loading(HopIndex hops, ReadOnlySpan<byte> start)
    {
        var problem = hops.Problem;
        this.hops = hops;
        catalogue = problem.Catalogue;
        maxDelay = problem.MaxDelay;
        shelterCosts = [.. problem.ShelterCosts];
        stretches = [.. problem.Stretches];
        technologies = start.ToArray();
        equipmentUses = new int[problem.NodeCount * catalogue.Kinds];
        kindsAtNode = new int[problem.NodeCount];
        loads = new long[problem.LinkCount * catalogue.Technologies];
        linkFibres = new long[problem.LinkCount];
        stretchFibres = new long[stretches.Length];
        stretchCosts = new long[stretches.Length];
        signalDelays = [.. problem.Signals.Select(signal => signal.Delay)];

        for (int hop = 0; hop < technologies.Length; hop++)
            CountIn(hop);
        LateSignals = signalDelays.Count(delay => delay > maxDelay);
        for (int link = 0; link < linkFibres.Length; link++)
            UpdateCables(link);
    }

    public long Cost { get; private set; }

    /// <summary>How many signals are over the delay limit.</summary>
    public int LateSignals { get; private set; }

    public ReadOnlySpan<byte> Technologies => technologies;

    public bool IsWithinLeases =>
        Enumerable.Range(0, stretches.Length).All(i => stretches[i].InPlace.Excess(stretchFibres[i]) == 0);

    public long DelayOf(int signal) => signalDelays[signal];

    public bool IsLate(int signal) => signalDelays[signal] > maxDelay;

    public long FibresOn(int link) => linkFibres[link];

    public bool HasEquipment(int node, int kind) => equipmentUses[node * catalogue.Kinds + kind] > 0;

    public bool HasAnyEquipment(int node) => kindsAtNode[node] > 0;

    /// <summary>
    /// Changes one hop. Its link's cables are out of date until <see cref="UpdateCables"/>, so that a batch pays for
    /// that once.
    /// </summary>
    public void SetTechnology(int index, int technology)
    {
        int old = technologies[index];
        if (old == technology)
            return;
        ref readonly var hop = ref hops.All[index];
        int before = hop.IsFirst ? 0 : technologies[index - 1];
        int after = hop.IsLast ? 0 : technologies[index + 1];

        long addedDelay = UseEquipment(hop.From, before, old, hop.IsFirst, signals: -1);
        addedDelay += UseEquipment(hop.To, old, after, hop.IsLast, signals: -1);
        addedDelay += UseEquipment(hop.From, before, technology, hop.IsFirst, signals: +1);
        addedDelay += UseEquipment(hop.To, technology, after, hop.IsLast, signals: +1);
        AddDelay(hop.Signal, addedDelay);

        MoveLoad(hop.Link, old, technology, hop.Load);
        technologies[index] = (byte)technology;
    }

    /// <summary>Moves some of a link's load from one technology to another.</summary>
    public void MoveLoad(int link, int from, int to, long load)
    {
        loads[link * catalogue.Technologies + from] -= load;
        loads[link * catalogue.Technologies + to] += load;
    }

    public void UpdateCables(int link)
    {
        long fibres = 0;
        for (int t = 0; t < catalogue.Technologies; t++)
            fibres += catalogue.FibresFor(loads[link * catalogue.Technologies + t], t);
        long added = fibres - linkFibres[link];
        if (added == 0)
            return;

        linkFibres[link] = fibres;
        foreach (int stretch in hops.StretchesOf[link])
        {
            stretchFibres[stretch] += added;
            long cost = hops.Problem.CableCost(stretches[stretch], stretchFibres[stretch]);
            Cost += cost - stretchCosts[stretch];
            stretchCosts[stretch] = cost;
        }
    }

    /// <summary>
    /// Counts some signals into a piece of equipment, or out of it if their number is negative. Returns the change in
    /// their delay.
    /// </summary>
    public long UseEquipment(int node, int from, int to, bool isEnd, int signals)
    {
        if (!Catalogue.NeedsEquipment(from, to, isEnd))
            return 0;
        int kind = catalogue.Kind(from, to);
        ref int uses = ref equipmentUses[node * catalogue.Kinds + kind];
        uses += signals;
        if (HasStartedOrEnded(uses, signals))
            Install(node, kind, Math.Sign(signals));
        return signals * catalogue.DelayOf(kind);
    }

    /// <summary>Whether a change has taken a count up from zero or down to it.</summary>
    private static bool HasStartedOrEnded(int count, int change) => count == Math.Max(0, change);

    /// <summary>
    /// Adds or, with a sign of -1, removes equipment. A node's first or last piece brings its shelter.
    /// </summary>
    private void Install(int node, int kind, int sign)
    {
        Cost += sign * hops.Problem.EquipmentCost(node, kind);
        kindsAtNode[node] += sign;
        if (HasStartedOrEnded(kindsAtNode[node], sign))
            Cost += sign * shelterCosts[node];
    }

    private void AddDelay(int signal, long delay)
    {
        if (IsLate(signal))
            LateSignals--;
        signalDelays[signal] += delay;
        if (IsLate(signal))
            LateSignals++;
    }

    private void CountIn(int index)
    {
        ref readonly var hop = ref hops.All[index];
        int technology = technologies[index];
        int before = hop.IsFirst ? 0 : technologies[index - 1];
        loads[hop.Link * catalogue.Technologies + technology] += hop.Load;
        signalDelays[hop.Signal] += UseEquipment(hop.From, before, technology, hop.IsFirst, signals: +1);
        if (hop.IsLast)
            signalDelays[hop.Signal] += UseEquipment(hop.To, technology, to: 0, isEnd: true, signals: +1);
    }
}
