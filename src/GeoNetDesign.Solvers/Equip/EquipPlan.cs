namespace GeoNetDesign.Solvers.Equip;

/// <summary>The technologies chosen, and what follows from them.</summary>
internal sealed class EquipPlan
{
    public EquipPlan(HopIndex hops, byte[] technologies)
    {
        var problem = hops.Problem;
        var loading = new Loading(hops, technologies);
        var signals = Enumerable.Range(0, problem.Signals.Count);
        var links = Enumerable.Range(0, problem.LinkCount);
        var nodes = Enumerable.Range(0, problem.NodeCount);

        Cost = loading.Cost;
        IsWithinLeases = loading.IsWithinLeases;
        Technologies = [.. signals.Select(signal => Slice(technologies, hops.RangeOf(signal)))];
        Delays = [.. signals.Select(loading.DelayOf)];
        Fibres = [.. links.Select(loading.FibresOn)];
        EquipmentAt = [.. nodes.Select(node => ListEquipment(problem.Catalogue, loading, node))];
    }

    public long Cost { get; }

    /// <summary>If not, the plan cannot be built, and its cost holds a penalty.</summary>
    public bool IsWithinLeases { get; }

    /// <summary>For each signal, its technology on each of its links.</summary>
    public IReadOnlyList<int[]> Technologies { get; }

    /// <summary>By signal.</summary>
    public IReadOnlyList<long> Delays { get; }

    /// <summary>By link.</summary>
    public IReadOnlyList<long> Fibres { get; }

    /// <summary>By node.</summary>
    public IReadOnlyList<TechnologyPair[]> EquipmentAt { get; }

    private static int[] Slice(byte[] technologies, HopRange range) =>
        Array.ConvertAll(technologies[range.First..range.End], technology => (int)technology);

    private static TechnologyPair[] ListEquipment(Catalogue catalogue, Loading loading, int node)
    {
        var kinds = Enumerable.Range(0, catalogue.Kinds).Where(kind => loading.HasEquipment(node, kind));
        return [.. kinds.Select(catalogue.Sides)];
    }
}
