namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>The fibres that end at a point or a cabinet.</summary>
internal sealed class FibrePool(TubeEnd[] tubes, int fibresPerTube)
{
    public int Count => tubes.Length * fibresPerTube;

    public string[] CableIds => [.. tubes.Select(end => end.CableId).Where(id => id.Length > 0).Distinct()];

    /// <summary>Each user gets the fibre that it wishes if that is here, and else the first that is left.</summary>
    public Fibre[] Share(IReadOnlyList<Wish?> wishes)
    {
        List<Fibre> free =
        [
            .. tubes.SelectMany(tube => Enumerable.Range(1, fibresPerTube).Select(number => new Fibre(tube, number))),
        ];
        var granted = new Fibre?[wishes.Count];
        foreach (var (user, wish) in wishes.Index().Where(entry => entry.Item is not null))
        {
            int found = free.FindIndex(fibre => wish == new Wish(fibre.Tube.CableId, fibre.Tube.Tube, fibre.Number));
            if (found < 0)
                continue;
            granted[user] = free[found];
            free.RemoveAt(found);
        }

        var left = new Queue<Fibre>(free);
        return Array.ConvertAll(granted, fibre => fibre ?? left.Dequeue());
    }

    /// <summary>A fibre as a schedule names it.</summary>
    internal readonly record struct Wish(string CableId, int? Tube, int Fibre);
}
