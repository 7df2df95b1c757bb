using System.Globalization;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A Steiner tree instance in SteinLib's format, of which PACE's is a part.</summary>
internal sealed class SteinerInstance
{
    private readonly InputFile file;
    private readonly Dictionary<long, int> nodes = [];
    private readonly List<(int From, int To, decimal Cost)> edges = [];
    private readonly List<int> terminals = [];
    private readonly Dictionary<string, long> declared = [];
    private int line;

    public SteinerInstance(InputFile file)
    {
        this.file = file;
        string section = "";
        foreach (var text in file.ReadText().AsSpan().EnumerateLines())
        {
            line++;
            string[] words = text.ToString()
                .ToUpperInvariant()
                .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is ["SECTION", var name, ..])
                section = name;
            else if (words is ["END"])
                section = "";
            else if (words.Length > 0 && section is "GRAPH" or "TERMINALS" && !words[0].StartsWith('#'))
                Read(words);
            else if (words.Length > 0 && section is "MAXIMUMDEGREES" or "NODEWEIGHTS")
                throw Wrong("belongs to a variant of the problem. Only plain undirected Steiner trees are solved");
        }
        if (section.Length > 0 || !declared.ContainsKey("NODES") || !declared.ContainsKey("TERMINALS"))
            throw file.Corrupt("it needs the sections Graph and Terminals, each with its count and its END");
        foreach (
            var (what, count) in new[] { ("EDGES", edges.Count), ("TERMINALS", terminals.Count) }.Where(x =>
                declared.GetValueOrDefault(x.Item1, x.Item2) != x.Item2
            )
        )
            throw file.Corrupt($"it declares {declared[what]} {what.ToLowerInvariant()} and lists {count}");
    }

    public InstanceResult Solve(string method, SearchBudget effort)
    {
        if (method != "best")
            throw new InputException(
                $"--method {method} does not solve Steiner files, which have one method. Leave the flag out."
            );
        decimal scale = InstanceScale.For(edges.ConvertAll(edge => edge.Cost));
        var problem = new SteinerProblem(
            nodes.Count,
            edges.Select(edge => new Edge(edge.From, edge.To, 0, (long)Math.Round(edge.Cost * scale))),
            terminals
        );
        try
        {
            var solved = SteinerSolver.Solve(problem, effort);
            return InstanceResult.Of(
                solved,
                scale,
                new JsonObject
                {
                    ["edges"] = Summary.NodeOf(solved.Solution.Edges.Order()),
                    ["shelters"] = new JsonArray(),
                }
            );
        }
        catch (InfeasibleException)
        {
            throw new NoDesignException(
                $"{file.Name}: the terminals are not all connected. Add edges, or remove the terminals that are cut off."
            );
        }
    }

    private void Read(string[] words)
    {
        switch (words)
        {
            case ["E", var from, var to, var cost]:
                edges.Add(
                    (
                        Node(from),
                        Node(to),
                        decimal.TryParse(cost, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal amount)
                        && amount is >= 0 and <= 1e13m
                            ? amount
                            : throw Wrong($"has the cost '{cost}'. A cost is a number from 0 to 10^13")
                    )
                );
                break;
            case ["T", var node]:
                terminals.Add(Node(node));
                break;
            case ["NODES" or "EDGES" or "TERMINALS", var count]
                when long.TryParse(count, CultureInfo.InvariantCulture, out long number):
                declared[words[0]] = number;
                break;
            default:
                throw Wrong(
                    "is not understood. Only plain undirected instances are solved, with lines such as 'E 1 2 10' and 'T 1'"
                );
        }
    }

    private int Node(string word) =>
        long.TryParse(word, CultureInfo.InvariantCulture, out long id)
        && id >= 1
        && id <= declared.GetValueOrDefault("NODES")
            ? nodes.TryAdd(id, nodes.Count)
                ? nodes.Count - 1
                : nodes[id]
            : throw Wrong($"names the node '{word}'. Nodes are numbered from 1 to the count after 'Nodes'");

    private InputException Wrong(string how) => new($"{file.Name}, line {line} {how}.");
}
