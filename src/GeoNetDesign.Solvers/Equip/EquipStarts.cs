using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// First solutions for the equip stage, as a technology for each hop. The thesis's rules assume its own catalogue. Any
/// signal that they leave late under another one takes its quickest technologies, so each start is feasible if anything
/// is.
/// </summary>
internal static class EquipStarts
{
    private const int SonetTechnology = 1;

    /// <summary>How many different starts <see cref="Numbered"/> gives before it repeats them.</summary>
    public static int Count(HopIndex hops) => hops.Problem.Catalogue.Technologies + 1;

    /// <summary>DBH, then each higher technology throughout, then DBESH.</summary>
    public static byte[] Numbered(HopIndex hops, int number)
    {
        int choice = number % Count(hops);
        if (choice == 0)
            return DelayBound(hops);
        if (choice == Count(hops) - 1)
            return EquipmentSaver(hops);
        return Uniform(hops, technology: choice);
    }

    /// <summary>DBH: everything in the first technology, and each late signal promoted until it is on time.</summary>
    public static byte[] DelayBound(HopIndex hops)
    {
        var problem = hops.Problem;
        var loading = new Loading(hops, new byte[hops.Count]);
        for (int signal = 0; signal < problem.Signals.Count; signal++)
        {
            for (int t = 1; t < problem.Catalogue.Technologies && loading.IsLate(signal); t++)
            {
                foreach (int hop in hops.RangeOf(signal).Hops().Where(hops.IsSheltered))
                    loading.SetTechnology(hop, t);
            }
        }
        return RepairDelays(hops, loading.Technologies.ToArray());
    }

    /// <summary>
    /// DBESH: as DBH, then every signal on a link joins the highest technology there, to share equipment.
    /// </summary>
    public static byte[] EquipmentSaver(HopIndex hops)
    {
        byte[] technologies = DelayBound(hops);
        foreach (int[] onLink in hops.OnLink.Where(onLink => onLink.Length > 0))
        {
            byte highest = onLink.Max(hop => technologies[hop]);
            foreach (int hop in onLink)
                technologies[hop] = highest;
        }
        return RepairDelays(hops, technologies);
    }

    /// <summary>SH: the second technology, if there is one, wherever both ends are sheltered.</summary>
    public static byte[] Sonet(HopIndex hops) =>
        Uniform(hops, Math.Min(SonetTechnology, hops.Problem.Catalogue.Technologies - 1));

    /// <summary>One technology wherever both ends are sheltered.</summary>
    private static byte[] Uniform(HopIndex hops, int technology)
    {
        byte[] technologies = new byte[hops.Count];
        for (int hop = 0; hop < hops.Count; hop++)
        {
            if (hops.IsSheltered(hop))
                technologies[hop] = (byte)technology;
        }
        return RepairDelays(hops, technologies);
    }

    /// <summary>A late signal first tries the shelters that stand, and only then new ones at its ends.</summary>
    private static byte[] RepairDelays(HopIndex hops, byte[] technologies)
    {
        var loading = new Loading(hops, technologies);
        for (int signal = 0; signal < hops.Problem.Signals.Count; signal++)
        {
            if (!loading.IsLate(signal))
                continue;
            byte[]? quickest = QuickestTechnologies.Find(hops, signal, hops.IsSheltered)
                ?? QuickestTechnologies.Find(hops, signal, hops.CanConvert);
            if (quickest is null)
                throw new InfeasibleException(signal, "no choice of technologies keeps within the delay limit");
            quickest.CopyTo(technologies, hops.RangeOf(signal).First);
        }
        return technologies;
    }
}
