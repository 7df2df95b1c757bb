using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>
/// The graph and terminals of a file in SteinLib's format, of which PACE's is a part. Nodes are numbered afresh from
/// 0, in the order in which they are first met.
/// </summary>
internal sealed class SteinLibFile
{
    private const string NodesKeyword = "NODES";
    private const string EdgesKeyword = "EDGES";
    private const string TerminalsKeyword = "TERMINALS";

    private readonly InputFile file;
    private readonly Dictionary<long, int> nodeById = [];
    private readonly List<WeightedEdge> edges = [];
    private readonly List<int> terminals = [];
    private readonly List<PrizedNode> prizes = [];
    private readonly Dictionary<string, long> declaredCounts = [];
    private string? openSection;
    private int lineNumber;

    private SteinLibFile(InputFile file) => this.file = file;

    public int NodeCount => nodeById.Count;

    public IReadOnlyList<WeightedEdge> Edges => edges;

    public IReadOnlyList<int> Terminals => terminals;

    /// <summary>Empty unless it is a prize-collecting problem.</summary>
    public IReadOnlyList<PrizedNode> Prizes => prizes;

    /// <summary>Null unless it is a prize-collecting problem.</summary>
    public int? Root { get; private set; }

    public static SteinLibFile Read(InputFile file)
    {
        var content = new SteinLibFile(file);
        foreach (var line in file.ReadText().AsSpan().EnumerateLines())
            content.ReadLine(line.ToString());
        content.CheckComplete();
        return content;
    }

    private static string[] SplitAtWhiteSpace(string line) =>
        line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private void ReadLine(string line)
    {
        lineNumber++;
        string[] words = SplitAtWhiteSpace(line.ToUpperInvariant());
        if (words.Length == 0)
            return;

        if (words is ["SECTION", var name, ..])
            openSection = name;
        else if (words is ["END"])
            openSection = null;
        else if (openSection is "MAXIMUMDEGREES" or "NODEWEIGHTS")
            throw Error(
                "belongs to a variant of the problem. "
                    + "Only undirected Steiner trees are solved, plain or with a root and prizes"
            );
        else if (openSection is "GRAPH" or "TERMINALS")
            ReadStatement(words);
    }

    private void ReadStatement(string[] words)
    {
        bool isComment = words[0].StartsWith('#');
        if (isComment)
            return;

        switch (words)
        {
            case ["E", var from, var to, var cost]:
                edges.Add(new WeightedEdge(ReadNode(from), ReadNode(to), ReadCost(cost)));
                break;
            case ["T", var node]:
                terminals.Add(ReadNode(node));
                break;
            case ["TP", var node, var prize]:
                prizes.Add(new PrizedNode(ReadNode(node), ReadCost(prize)));
                break;
            case ["ROOTP", var node] when Root is null:
                Root = ReadNode(node);
                break;
            case [NodesKeyword or EdgesKeyword or TerminalsKeyword, var count]:
                declaredCounts[words[0]] = ReadCount(count);
                break;
            default:
                throw NotUnderstood();
        }
    }

    private long ReadCount(string word)
    {
        if (!long.TryParse(word, CultureInfo.InvariantCulture, out long count))
            throw NotUnderstood();
        return count;
    }

    private int ReadNode(string word)
    {
        bool isNumber = long.TryParse(word, CultureInfo.InvariantCulture, out long id);
        if (!isNumber || id < 1 || id > declaredCounts.GetValueOrDefault(NodesKeyword))
            throw Error($"names the node '{word}'. Nodes are numbered from 1 to the count after 'Nodes'");
        nodeById.TryAdd(id, nodeById.Count);
        return nodeById[id];
    }

    private decimal ReadCost(string word)
    {
        bool isNumber = decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal cost);
        if (!isNumber || cost < 0 || cost > InstanceValue.LargestAmount)
            throw Error($"has the cost '{word}'. A cost is a number from 0 to 10^13");
        return cost;
    }

    private void CheckComplete()
    {
        bool hasCounts = declaredCounts.ContainsKey(NodesKeyword) && declaredCounts.ContainsKey(TerminalsKeyword);
        if (openSection is not null || !hasCounts)
            throw file.Corrupt("it needs the sections Graph and Terminals, each with its count and its END");
        CheckCount(EdgesKeyword, edges.Count);
        if (Root is null && prizes.Count > 0)
            throw file.Corrupt("it has prizes and no root. Name one in a line such as 'RootP 1'");
        if (Root is not null && terminals.Count > 0)
            throw file.Corrupt("it has both 'T' lines and a 'RootP'. Give each terminal a prize, as in 'TP 2 50'");

        // Some files count the root among the terminals, and others do not.
        int listed = terminals.Count + prizes.Count;
        bool countsRoot = Root is not null && declaredCounts[TerminalsKeyword] == listed + 1;
        CheckCount(TerminalsKeyword, countsRoot ? listed + 1 : listed);
    }

    private void CheckCount(string keyword, int listed)
    {
        if (declaredCounts.TryGetValue(keyword, out long declared) && declared != listed)
            throw file.Corrupt($"it declares {declared} {keyword.ToLowerInvariant()} and lists {listed}");
    }

    private InputException NotUnderstood() =>
        Error(
            "is not understood. Only undirected instances are solved, with lines such as 'E 1 2 10' and 'T 1', "
                + "or 'TP 2 50' and one 'RootP 1'"
        );

    private InputException Error(string complaint) => new($"{file.Name}, line {lineNumber} {complaint}.");

    public readonly record struct PrizedNode(int Node, decimal Prize);

    public readonly record struct WeightedEdge(int From, int To, decimal Cost);
}
