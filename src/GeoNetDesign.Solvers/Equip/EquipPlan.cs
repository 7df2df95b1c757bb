namespace GeoNetDesign.Solvers.Equip;

/// <summary>The technologies chosen, and what follows from them.</summary>
internal sealed class EquipPlan
{
    public EquipPlan(Hops hops, byte[] technologies)
    {
        var (problem, loading) = (hops.Problem, new Loading(hops, technologies));
        var signals = Enumerable.Range(0, problem.Signals.Count);
        (Cost, IsWithinLeases) = (loading.Cost, loading.IsWithinLeases);
        Technologies =
        [
            .. signals
                .Select(hops.OfSignal)
                .Select(way => Array.ConvertAll(technologies[way.First..way.End], t => (int)t)),
        ];
        Delays = [.. signals.Select(loading.DelayOf)];
        Fibres = [.. Enumerable.Range(0, problem.LinkCount).Select(loading.FibresOn)];
        EquipmentAt =
        [
            .. Enumerable
                .Range(0, problem.ShelterCosts.Count)
                .Select(node =>
                    Enumerable
                        .Range(0, problem.Catalogue.Kinds)
                        .Where(kind => loading.Holds(node, kind))
                        .Select(problem.Catalogue.Sides)
                        .ToArray()
                ),
        ];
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
    public IReadOnlyList<(int From, int To)[]> EquipmentAt { get; }
}
