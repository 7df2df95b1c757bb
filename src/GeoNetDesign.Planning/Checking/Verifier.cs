using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

internal sealed record Violation(string Rule, string Layer, string Feature)
{
    public string Detail { get; init; } = "";

    public GeoPoint? Place { get; init; }

    public override string ToString() =>
        $"{Layer} {Feature} breaks the rule: {Rule}{(Detail.Length > 0 ? $" ({Detail})" : "")}";
}

/// <summary>
/// Tests a design from its layers alone, with no help from the solvers' own figures. The rules here hold in every chain;
/// a chain adds its own through <see cref="Require"/>.
/// </summary>
internal sealed class Verifier(Design design)
{
    private static readonly string[] SizeFields = ["fibres", "modules", "lines"];

    private readonly List<Violation> violations = [];
    private readonly Dictionary<string, GeoPoint> places = [];

    public IReadOnlyList<Violation> Violations => violations;

    public static bool SameCost(double a, double b) => Math.Abs(a - b) <= 0.011 + 1e-12 * Math.Abs(a);

    /// <summary>Each edge's length is rounded to a millimetre.</summary>
    public static bool IsAsLong(Row line, double metres) =>
        Math.Abs(metres - line.Number("length_m")) <= 0.001 * line.Points.Length + 1e-7 * line.Number("length_m");

    public static Dictionary<string, Row> ById(Layer layer) =>
        layer.Rows.DistinctBy(row => row.Text("id")).ToDictionary(row => row.Text("id"));

    /// <summary>The nodes passed when the lines are followed end to end from a start, or null where one does not join on.</summary>
    public static List<string>? Follow(string start, IEnumerable<Row?> lines)
    {
        List<string> nodes = [start];
        foreach (var line in lines)
        {
            if (line is null || (line.Text("from_node") != nodes[^1] && line.Text("to_node") != nodes[^1]))
                return null;
            nodes.Add(line.Text(line.Text("from_node") == nodes[^1] ? "to_node" : "from_node"));
        }
        return nodes;
    }

    public bool Require(bool holds, string rule, Layer layer, Row row, Func<string>? detail = null)
    {
        if (!holds)
            violations.Add(
                new Violation(rule, layer.Schema.Name, Gis.Reading.Feature.TextOf(row.Values[0]))
                {
                    Detail = detail?.Invoke() ?? "",
                    Place = row.Points.Length > 0 ? row.Points.Middle() : null,
                }
            );
        return holds;
    }

    /// <summary>In every trench, the sheaths have at least as many fibres in use as the loads ask for in a field.</summary>
    public void RequireHeld(Layer loads, string field, Layer sheaths, string rule)
    {
        static Dictionary<string, double> FibresIn(Layer layer, string field) =>
            layer
                .Rows.SelectMany(row => row.List("trenches").Select(trench => (trench, row)))
                .AggregateBy(each => each.trench, 0.0, (sum, each) => sum + each.row.Number(field))
                .ToDictionary();
        var (needed, held, trenches) = (
            FibresIn(loads, field),
            FibresIn(sheaths, "fibres_used"),
            design[CommonLayers.Trenches]
        );
        foreach (var trench in trenches.Rows)
            Require(
                needed.GetValueOrDefault(trench.Text("id")) <= held.GetValueOrDefault(trench.Text("id")),
                rule,
                trenches,
                trench
            );
    }

    /// <summary>For the chains whose cables reach the sites themselves.</summary>
    public Verifier CheckSitesLieAtNodes()
    {
        var layer = design[CommonLayers.Sites];
        foreach (var site in layer.Rows.Where(site => site.Flag("served") && places.ContainsKey(site.Text("node"))))
            Require(
                site.Points is [var place] && Geodesic.Distance(place, places[site.Text("node")]) <= 2,
                "a served site lies at its node",
                layer,
                site
            );
        return this;
    }

    public Verifier CheckCommonRules(Pricing pricing)
    {
        var trenches = ById(design[CommonLayers.Trenches]);
        foreach (
            var layer in design
                .Layers.Where(layer => layer.Has("id"))
                .OrderBy(layer => layer.Schema.Kind != LayerKind.Lines)
        )
        {
            HashSet<string> ids = [];
            foreach (var row in layer.Rows)
            {
                Require(
                    row.List("id") is [var id] && id == row.Text("id") && ids.Add(id),
                    "an id is unique and has no comma",
                    layer,
                    row
                );
                if (
                    layer.Has("cost")
                    && Bill.CostOf(layer, row, pricing) is var cost
                    && Require(!double.IsNaN(cost), "its size and parts are in the catalogue", layer, row)
                )
                    Require(SameCost(row.Number("cost"), cost), "its cost is that of its parts", layer, row, () =>
                        $"{row.Number("cost"):N2} is stated, and they come to {cost:N2}"
                    );
                foreach (string size in SizeFields.Where(size => layer.Has(size) && layer.Has($"{size}_used")))
                    Require(row.Number($"{size}_used") <= row.Number(size), $"it holds its {size}", layer, row);
                if (layer.Schema.Kind == LayerKind.Lines && layer.Has("length_m"))
                    CheckLine(layer, row, trenches);
                else if (layer.Has("node") && layer.Schema.Name != CommonLayers.Sites.Name)
                    Require(IsAt(row.Text("node"), row.Points[0]), "it stands on its node", layer, row);
            }
        }
        CheckTrenches();
        foreach (var site in design[CommonLayers.Sites].Rows)
            Require(
                site.Flag("served") || site.Text("reason").Length > 0,
                "an unserved site says why",
                design[CommonLayers.Sites],
                site
            );
        if (
            design.Bill.Count > 0
            && Math.Abs(design.Bill.Sum(item => item.Cost) - design.TotalCost) > 0.05 + 1e-10 * design.TotalCost
        )
            violations.Add(new Violation("the bill adds up to the total", Bill.Schema.Name, "total"));
        return this;
    }

    /// <summary>A design that breaks a rule is a fault of the product, and must never be written.</summary>
    public void ThrowIfBroken()
    {
        if (violations.Count > 0)
            throw new InvalidOperationException(
                $"The design failed its own verification in {violations.Count} places; first, {violations[0]}."
            );
    }

    private bool IsAt(string node, GeoPoint point) =>
        places.TryAdd(node, point) || Geodesic.Distance(places[node], point) < 0.05;

    private void CheckLine(Layer layer, Row row, Dictionary<string, Row> trenches)
    {
        Require(IsAsLong(row, Geodesic.Length(row.Points)), "length_m is the geodesic length", layer, row, () =>
            $"{row.Number("length_m"):N1} m are stated, and it measures {Geodesic.Length(row.Points):N1} m"
        );
        if (layer.Has("from_node"))
            Require(
                IsAt(row.Text("from_node"), row.Points[0]) && IsAt(row.Text("to_node"), row.Points[^1]),
                "a node has one place",
                layer,
                row
            );
        if (!layer.Has("trenches"))
            return;
        var through = Array.ConvertAll(row.List("trenches"), trenches.GetValueOrDefault);
        if (
            Require(
                Follow(row.Text("from_node"), through)?[^1] == row.Text("to_node"),
                "it runs through its trenches",
                layer,
                row,
                () =>
                    string.Join(
                        ", ",
                        row.List("trenches").Where(id => !trenches.ContainsKey(id)).Select(id => $"{id} is missing")
                    )
            )
        )
            Require(
                IsAsLong(row, through.Sum(trench => trench!.Number("length_m"))),
                "it is as long as its trenches",
                layer,
                row
            );
    }

    private void CheckTrenches()
    {
        var layer = design[CommonLayers.Trenches];
        HashSet<(GeoPoint, GeoPoint)> dug = [];
        foreach (var trench in layer.Rows)
        {
            var stretches = trench
                .Points.Zip(trench.Points.Skip(1))
                .Where(s => trench.Text("kind") == "dig" && Geodesic.Distance(s.First, s.Second) > 1);
            Require(
                stretches.All(s => !dug.Contains((s.Second, s.First)) && dug.Add(s)),
                "no stretch is dug twice",
                layer,
                trench
            );
        }
    }
}
