namespace GeoNetDesign;

/// <summary>What to design. It says what the flags of the <c>geonet</c> command say.</summary>
/// <param name="chain"><c>backbone</c>, <c>metro</c>, <c>ftth</c> or <c>access</c>.</param>
/// <param name="roads">
/// A file of road centre lines. <c>FILE|layername=NAME</c> names one layer, here and in every other path.
/// </param>
/// <param name="sites">A file of the places to connect.</param>
public sealed class DesignRequest(string chain, string roads, string sites)
{
    /// <summary>The kind of network.</summary>
    public string Chain { get; } = chain ?? throw new ArgumentNullException(nameof(chain));

    /// <summary>The file of roads.</summary>
    public string Roads { get; } = roads ?? throw new ArgumentNullException(nameof(roads));

    /// <summary>The file of sites.</summary>
    public string Sites { get; } = sites ?? throw new ArgumentNullException(nameof(sites));

    /// <summary>
    /// Each a site's name or id, or a place as <c>LON,LAT</c>. With none, the most central site is the hub.
    /// </summary>
    public IList<string> Hubs { get; } = [];

    /// <summary>
    /// More files, each under its flag without the dashes, such as <c>existing</c>, <c>avoid</c>, <c>keep</c> or
    /// <c>leased</c>. Those under <c>roads</c> and <c>sites</c> are added to the first.
    /// </summary>
    public IList<(string Role, string Path)> Files { get; } = [];

    /// <summary>
    /// Settings as TOML, in the form that <c>geonet settings</c> prints. It need hold only what changes.
    /// </summary>
    public string Settings { get; set; } = "";

    /// <summary>The coordinate system of any input that states none, as <c>EPSG:N</c>.</summary>
    public string? Crs { get; set; }

    /// <summary><c>best</c>, <c>published</c>, or one of the chain's named methods.</summary>
    public string Method { get; set; } = "best";

    /// <summary>How long to search. Without a limit, the same seed always gives the same design.</summary>
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>Chooses the search's random numbers.</summary>
    public long Seed { get; set; } = 1;

    /// <summary>How many threads to use; by default, one for each core.</summary>
    public int Threads { get; set; } = Environment.ProcessorCount;
}
