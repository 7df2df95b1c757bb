using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>The fibres and ports that homes and splitters had in the earlier design.</summary>
internal sealed class EarlierFibres
{
    private readonly Dictionary<HomeKey, Home> homes = [];
    private readonly Dictionary<BufferTube, string> users = [];
    private readonly Dictionary<string, Splitter> splitters;

    private EarlierFibres(FtthNetwork network, Func<string, string?> newSiteId)
    {
        splitters = network.Splitters.ById();
        foreach (var home in network.Homes)
        {
            if (newSiteId(home.SiteId) is { } siteId)
                homes.TryAdd(new HomeKey(siteId, home.Number), home);
            users.TryAdd(new BufferTube(home.CableId, home.Tube ?? 0), home.PointId);
        }
        foreach (var splitter in network.Splitters.Where(splitter => splitter.IsInCabinet))
            users.TryAdd(new BufferTube(splitter.CableId, splitter.Tube ?? 0), splitter.CabinetId);
    }

    public static EarlierFibres None { get; } = new(new FtthNetwork(), _ => null);

    public static EarlierFibres Of(EarlierLayout earlier, SiteList list) =>
        new(earlier.Network, id => earlier.SitePositions.TryGetValue(id, out int site) ? list.Sites[site].Id : null);

    /// <param name="siteId">As it is now.</param>
    /// <param name="number">Counts the site's homes from 1.</param>
    public Home? FindHome(string siteId, int number) => homes.GetValueOrDefault(new HomeKey(siteId, number));

    public Splitter? FindSplitter(string? id) => splitters.GetValueOrDefault(id ?? "");

    /// <summary>The id of the point or cabinet that used a tube, or null.</summary>
    public string? UserOf(BufferTube tube) => users.GetValueOrDefault(tube);

    /// <summary>The first id such as "CB1-3" that no earlier splitter has, and that is not taken.</summary>
    public string NewSplitterId(string ownerId, HashSet<string> taken) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => $"{ownerId}-{number}")
            .First(id => !splitters.ContainsKey(id) && taken.Add(id));

    private readonly record struct HomeKey(string SiteId, int Number);
}
