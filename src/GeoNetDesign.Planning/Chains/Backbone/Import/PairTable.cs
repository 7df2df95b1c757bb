using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Conventions;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Reads the table of <c>--pairs</c>.</summary>
internal sealed class PairTable
{
    public const string Role = "pairs";

    private static readonly string[] FromNames =
    [
        "from",
        "fromsite",
        "fromid",
        "source",
        "origin",
        "sitea",
        "site1",
        "start",
    ];
    private static readonly string[] ToNames =
    [
        "to",
        "tosite",
        "toid",
        "target",
        "destination",
        "siteb",
        "site2",
        "end",
    ];

    private readonly SourceLayer table;
    private readonly IReadOnlyList<Site> sites;
    private readonly SiteFinder finder;
    private readonly string fromField;
    private readonly string toField;

    private PairTable(SourceLayer table, IReadOnlyList<Site> sites)
    {
        this.table = table;
        this.sites = sites;
        fromField = table.FindField(FromNames)!;
        toField = table.FindField(ToNames)!;

        finder = new SiteFinder(sites);
    }

    /// <summary>Null if the job has no such table.</summary>
    public static List<TrafficFlow>? Read(DesignContext context, IReadOnlyList<Site> sites)
    {
        if (!context.Job.Files.TryGetValue(Role, out var source))
            return null;

        var table = source.ReadTable(HasBothEnds, context.Findings, context.Inputs);
        if (!HasBothEnds(table))
        {
            throw new InputException(
                $"{table.Name} has no columns called from and to, only {Spelling.List(table.Fields)}. "
                    + "Give each pair's two sites under those names."
            );
        }
        double defaultGbps = context.Settings.Get(BackboneSettings.DefaultGbps);
        return new PairTable(table, sites).ReadPairs(defaultGbps, context.Findings);
    }

    private static bool HasBothEnds(SourceLayer table) =>
        table.FindField(FromNames) is not null && table.FindField(ToNames) is not null;

    private List<TrafficFlow> ReadPairs(double defaultGbps, Findings findings)
    {
        var demand = new StatedDemand(new LayerColumns(table), named: null, BackboneSettings.Demand, findings);
        List<TrafficFlow> pairs = [];
        foreach (var (row, gbps) in table.Features.Zip(demand.Values))
            pairs.Add(ReadPair(row, gbps ?? defaultGbps));

        NoteFields(pairs.Count, demand.Source, findings);
        if (pairs.Count == 0)
            throw new InputException($"{table.Name} lists no pairs. Add a row for each connection.");
        return pairs;
    }

    private TrafficFlow ReadPair(Feature row, double gbps)
    {
        int from = FindSite(row, fromField);
        int to = FindSite(row, toField);
        if (from == to)
        {
            throw new InputException(
                $"{table.Describe(row)} connects {sites[from]} to itself. Correct or remove the row."
            );
        }
        return new TrafficFlow(from, to, gbps);
    }

    private int FindSite(Feature row, string field) =>
        finder.Find(row.Text(field), $"{table.Describe(row)}, {field}", "Give a site's name or id.");

    private void NoteFields(int pairCount, string? demandSource, Findings findings)
    {
        string pairs = Spelling.Count(pairCount, "pair");
        string demand = demandSource is null ? "by default" : $"from {demandSource}";
        findings.Note($"{table.Name}: {pairs} from '{fromField}' to '{toField}', demand {demand}.");
        if (sites.Any(site => site.Demand is not null))
            findings.Note("The sites' own demands are not used, as the pairs give the traffic.");
    }
}
