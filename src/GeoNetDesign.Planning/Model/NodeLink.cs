namespace GeoNetDesign.Planning.Model;

/// <summary>A line from one node to another. A node's id means the same place throughout a network.</summary>
internal abstract record NodeLink : LineElement
{
    public string FromNode { get; init; } = "";

    public string ToNode { get; init; } = "";

    /// <summary>
    /// The nodes that are passed when links are followed end to end from a start. Null if a link is missing or does
    /// not join on.
    /// </summary>
    public static List<string>? Follow(string start, IEnumerable<NodeLink?> links)
    {
        List<string> nodes = [start];
        foreach (var link in links)
        {
            if (link is null)
                return null;
            if (link.FromNode == nodes[^1])
                nodes.Add(link.ToNode);
            else if (link.ToNode == nodes[^1])
                nodes.Add(link.FromNode);
            else
                return null;
        }
        return nodes;
    }
}
