using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Cli;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Support;

internal sealed record Outcome(int Code, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public Outcome Succeeds()
    {
        Assert.True(Code == 0, Error);
        return this;
    }

    /// <summary>The run ended with this code and one error that says all of these things.</summary>
    public void Fails(int code, params string[] says)
    {
        Assert.True(Code == code, $"Exit {Code}: {Error}");
        string message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.All(says, words => Assert.Contains(words, message, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
        Assert.Empty(Output);
    }
}

/// <summary>A test with a folder of its own, in which it can lay out small maps and run the command on them.</summary>
public abstract class Scratch : IDisposable
{
    internal static string Repository { get; } = FindRepository();

    internal static string SampleRoads => Path.Combine(Repository, "sample-data/ontario-quebec/roads.shp");

    internal static string SampleTowns => Path.Combine(Repository, "sample-data/ontario-quebec/towns.geojson");

    internal string Folder { get; } = Directory.CreateTempSubdirectory("geonet-test-").FullName;

    internal string Out => At("out");

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>A place so many kilometres east and north of 10°E on the equator, where both are true to a part in a thousand.</summary>
    internal static GeoPoint Km(double east, double north) => new(10 + east / 111.319491, north / 110.574276);

    internal static string Road(string properties, params double[] kilometres) =>
        Feature(
            properties,
            "LineString",
            $"[{string.Join(',', kilometres.Chunk(2).Select(p => Position(Km(p[0], p[1]))))}]"
        );

    internal static string Road(params double[] kilometres) => Road("", kilometres);

    internal static string Town(string name, double east, double north, string more = "") =>
        Feature(
            $"\"name\":{JsonSerializer.Serialize(name)}{(more.Length > 0 ? "," : "")}{more}",
            "Point",
            Position(Km(east, north))
        );

    internal static string Feature(string properties, string type, string coordinates) =>
        $$$"""{"type":"Feature","properties":{{{{properties}}}},"geometry":{"type":"{{{type}}}","coordinates":{{{coordinates}}}}}""";

    internal static Outcome Geonet(params string[] args) => Geonet(default(Interrupts), args);

    internal static Outcome Geonet(Interrupts interrupts, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        using var terminal = new Terminal(output, error, live: false);
        return new Outcome(App.Run(args, terminal, interrupts), output.ToString(), error.ToString());
    }

    internal string At(string name) => Path.Combine(Folder, name);

    internal string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    internal string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    internal string Collection(string name, params string[] features) =>
        Write(name, $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]}""");

    internal Outcome Backbone(string[] roads, string[] sites, params string[] flags) =>
        Design("backbone", roads, sites, flags);

    internal Outcome Design(string chain, string[] roads, string[] sites, params string[] flags) =>
        Geonet([
            chain,
            "--roads",
            Collection("roads.geojson", roads),
            "--sites",
            Collection("towns.geojson", sites),
            "--out",
            Out,
            .. flags,
        ]);

    internal JsonNode Summary() => JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "summary.json")))!;

    /// <summary>The properties of a written layer's features.</summary>
    internal List<JsonNode> Layer(string name) =>
        [
            .. JsonNode.Parse(File.ReadAllText(Path.Combine(Out, name + ".geojson")))!["features"]!
                .AsArray()
                .Select(feature => feature!["properties"]!),
        ];

    internal JsonNode Site(string name) => Layer("sites").Single(site => (string?)site["name"] == name);

    internal double Kilometres(string layer, string? kind = null) =>
        Layer(layer).Where(line => kind is null || (string?)line["kind"] == kind).Sum(line => (double)line["length_m"]!)
        / 1000;

    internal List<Dictionary<string, string>> Table(string name) => TableAt(Path.Combine(Out, name));

    internal static List<Dictionary<string, string>> TableAt(string path)
    {
        using var csv = new CsvHelper.CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Select(row =>
                    ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value)
                ),
        ];
    }

    internal static string Text(JsonNode row, string field) => (string?)row[field] ?? "";

    internal static string Position(GeoPoint point) => FormattableString.Invariant($"[{point.X},{point.Y}]");

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "GeoNetDesign.sln")))
            folder = Path.GetDirectoryName(folder)!;
        return folder;
    }
}
