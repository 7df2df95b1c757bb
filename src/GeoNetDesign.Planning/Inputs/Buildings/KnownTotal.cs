using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Scales the estimates so that all sites together have a known total, such as that of a census.</summary>
internal static class KnownTotal
{
    // Scaling by more than this says that the total is for another area.
    private const double MostLikelyFactor = 3;

    // An estimate without a weight still has its share where nothing else can be scaled.
    private const double LeastWeight = 1e-3;

    /// <param name="counts">Each site's. They are changed in place.</param>
    /// <param name="total">What they are to add up to.</param>
    /// <param name="source">The flag or setting that gave it.</param>
    /// <param name="findings">Is told the factor.</param>
    public static void Scale(List<DemandCount> counts, int total, string source, Findings findings)
    {
        var scaled = ChooseScaled(counts, total);
        long before = scaled.Sum(site => (long)counts[site].Count);
        long kept = counts.Sum(count => (long)count.Count) - before;
        if (scaled.Count == 0)
        {
            if (kept != total)
                findings.Warn(
                    $"{source} is {total:N0}, but no site's count is an estimate, "
                        + $"so the {kept:N0} that the files give stand."
                );
            return;
        }
        if (kept > total)
        {
            throw new InputException(
                $"{source} is {total:N0}, but the sites state or list {kept:N0} already. "
                    + "Give the total of the same area, with its businesses."
            );
        }

        int toShare = (int)(total - kept);
        double[] weights = [.. scaled.Select(site => Math.Max(LeastWeight, counts[site].Weight))];
        foreach (var (site, share) in scaled.Zip(Apportion(weights, toShare)))
            counts[site] = counts[site] with { Count = share, Source = DemandSource.Scaled };
        Report(source, before, toShare, scaled.Count, findings);
    }

    /// <summary>A house or a business stays at one, unless the other estimates cannot make up the total.</summary>
    private static List<int> ChooseScaled(List<DemandCount> counts, int total)
    {
        var estimates = Enumerable.Range(0, counts.Count).Where(site => counts[site].IsEstimate).ToList();
        var bySize = estimates.FindAll(site => counts[site].Weight > 0);
        long least = counts.Sum(count => (long)count.Count) - bySize.Sum(site => counts[site].Count - 1L);
        return bySize.Count > 0 && least <= total ? bySize : estimates;
    }

    /// <summary>
    /// By Sainte-Laguë's method, after one for each. If there are fewer than that, the heaviest get them.
    /// </summary>
    private static int[] Apportion(double[] weights, int total)
    {
        int[] shares = new int[weights.Length];
        var heaviestFirst = Enumerable.Range(0, weights.Length).OrderByDescending(i => weights[i]);
        foreach (int i in heaviestFirst.Take(total))
            shares[i] = 1;

        var queue = new PriorityQueue<int, double>();
        void Offer(int i) => queue.Enqueue(i, (shares[i] + 0.5) / weights[i]);

        for (int i = 0; i < weights.Length; i++)
            Offer(i);
        for (int given = weights.Length; given < total; given++)
        {
            int next = queue.Dequeue();
            shares[next]++;
            Offer(next);
        }
        return shares;
    }

    private static void Report(string source, long before, int after, int siteCount, Findings findings)
    {
        string message =
            $"{source}: the estimates of {Spelling.Count(siteCount, "site")} are scaled from {before:N0} "
            + $"to {after:N0}.";
        if (after < siteCount)
            findings.Warn(
                $"{message} That leaves the smallest {siteCount - after:N0} with none. "
                    + "Check that the total is for this area."
            );
        else if (after > MostLikelyFactor * before || before > MostLikelyFactor * after)
            findings.Warn($"{message} Check that the total is for this area.");
        else
            findings.Note(message);
    }
}
