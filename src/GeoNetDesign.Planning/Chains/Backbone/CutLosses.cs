using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>What one cut would lose: so many sites, the first few of them, and their traffic.</summary>
internal sealed class Loss
{
    private const int MostNamed = 5;

    public int Sites { get; private set; }

    public List<Row> Named { get; } = [];

    public double Gbps { get; set; }

    public void Add(Row site)
    {
        if (++Sites <= MostNamed)
            Named.Add(site);
    }
}

/// <summary>
/// Works out from the layers what the cut of each trench would lose. A site needs its own connection or its radio host's, and its hub's to the
/// first hub. A connection is lost where all its routes are.
/// </summary>
internal sealed class CutLosses
{
    public CutLosses(Design design)
    {
        IReadOnlyList<Row> trenches = design[CommonLayers.Trenches].Rows,
            sites = design[CommonLayers.Sites].Rows;
        var numbers = trenches
            .Index()
            .DistinctBy(each => each.Item.Text("id"))
            .ToDictionary(each => each.Item.Text("id"), each => each.Index);
        var spans = Verifier
            .ById(design[BackboneLayers.Spans])
            .ToDictionary(
                span => span.Key,
                span => span.Value.List("trenches").Where(numbers.ContainsKey).Select(id => numbers[id]).ToArray()
            );
        List<Needed> connections = [];
        foreach (var row in design[BackboneLayers.Connections].Rows)
        {
            int[][] route = Array.ConvertAll(row.List("spans"), span => spans.GetValueOrDefault(span, []));
            if (
                row.Text("route") == "spare"
                && connections is [.., var main]
                && (main.From, main.To) == (row.Text("from_site"), row.Text("to_site"))
            )
                connections[^1] = main with
                {
                    Critical =
                    [
                        [.. main.Critical.SelectMany(span => span).Intersect(route.SelectMany(span => span))],
                    ],
                };
            else
                connections.Add(new(row.Text("from_site"), row.Text("to_site"), row.Number("gbps"), route));
        }

        bool isPairs = sites.All(site => site.Text("hub_id").Length == 0);
        ILookup<string, Needed> from = connections.ToLookup(connection => connection.From),
            to = connections.ToLookup(connection => connection.To);
        var hosts = design[BackboneLayers.Links].Rows.ToLookup(link => link.Text("site"), link => link.Text("host"));
        double[] metres = [.. trenches.Select(trench => trench.Number("length_m"))];
        int[] seen = new int[trenches.Count];
        var (all, safe, stamp) = (0.0, 0.0, 0);
        (OfTrench, UnprotectedMetres) = ([.. trenches.Select(_ => new Loss())], new double?[sites.Count]);
        double Lose(IEnumerable<Needed> needed, Row? site, double gbps)
        {
            double exposed = 0;
            stamp++;
            foreach (int[] span in needed.SelectMany(connection => connection.Critical))
            {
                foreach (int trench in span)
                {
                    if (seen[trench] == stamp)
                        continue;
                    (seen[trench], exposed) = (stamp, exposed + metres[trench]);
                    OfTrench[trench].Gbps += gbps;
                    if (site is not null)
                        OfTrench[trench].Add(site);
                }
            }
            return Math.Round(exposed, 3);
        }

        foreach (var (s, site) in sites.Index().Where(each => each.Item.Flag("served")))
        {
            var own = from[hosts[site.Text("id")].FirstOrDefault(site.Text("id"))];
            if (!isPairs && site.Text("hub_id").Length == 0)
                continue;
            double gbps = isPairs ? 0 : site.Number("gbps");
            double exposed = Lose(
                own.Concat(isPairs ? to[site.Text("id")] : own.SelectMany(connection => from[connection.To])),
                site,
                gbps
            );
            UnprotectedMetres[s] = exposed == 0 && hosts.Contains(site.Text("id")) ? null : exposed;
            (all, safe) = (all + gbps, safe + (UnprotectedMetres[s] == 0 ? gbps : 0));
        }
        foreach (var pair in isPairs ? connections : [])
            (all, safe) = (all + pair.Gbps, safe + (Lose([pair], null, pair.Gbps) == 0 ? pair.Gbps : 0));
        Traffic = (Math.Round(all, 6), Math.Round(safe, 6));
    }

    /// <summary>By the trench's row.</summary>
    public Loss[] OfTrench { get; }

    /// <summary>By the site's row: the length of the trenches whose cut would lose it. Null if it has no wired connection to lose.</summary>
    public double?[] UnprotectedMetres { get; }

    /// <summary>In Gbps: all, and what no single cut would lose.</summary>
    public (double All, double Protected) Traffic { get; }

    private sealed record Needed(string From, string To, double Gbps, int[][] Critical);
}
