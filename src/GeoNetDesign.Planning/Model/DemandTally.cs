namespace GeoNetDesign.Planning.Model;

/// <summary>How much of the demand that a network serves is known, and how much is estimated.</summary>
/// <param name="Unit">Homes, lines or Gbps.</param>
/// <param name="BySource">The demand from each source.</param>
/// <param name="OfBusinesses">The part of the whole that is at businesses.</param>
internal sealed record DemandTally(string Unit, IReadOnlyDictionary<DemandSource, double> BySource, double OfBusinesses)
{
    public double Total => BySource.Values.Sum();

    /// <summary>The share that was neither stated nor counted from addresses.</summary>
    public double EstimatedShare => (Total - BySource[DemandSource.Stated] - BySource[DemandSource.Addresses]) / Total;

    /// <summary>Null if no site that is served has a demand of its own.</summary>
    public static DemandTally? Count(Network network)
    {
        var sites = network
            .Sites.Where(site => site is { IsServed: true, DemandSource: not null, Demand.Amount: > 0 })
            .ToList();
        if (sites.Count == 0)
            return null;

        double Sum(Func<ServedSite, bool> counts) => sites.Where(counts).Sum(site => site.Demand.Amount);

        var bySource = Enum.GetValues<DemandSource>()
            .ToDictionary(source => source, source => Sum(site => site.DemandSource == source));
        return new DemandTally(sites[0].Demand.Unit, bySource, Sum(site => site.Use == PremisesUse.Business));
    }

    /// <summary>For a reader. A share is never rounded to none or to all.</summary>
    public string InWords()
    {
        string whole = $"the {Total:#,0.##} {Unit}";
        string share = EstimatedShare switch
        {
            0 => $"None of {whole} is estimated: your files state them or list their addresses.",
            1 => $"All of {whole} are estimated, as your files do not state them.",
            _ => $"{Math.Clamp(EstimatedShare, 0.01, 0.99):0%} of {whole} are estimated. "
                + "Your files state the rest or list their addresses.",
        };
        return OfBusinesses > 0 ? $"{share} Businesses count for {OfBusinesses:N0} of them." : share;
    }
}
