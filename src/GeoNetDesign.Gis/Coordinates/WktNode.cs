using System.Globalization;
using System.Text;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>One <c>KEYWORD[...]</c> of a coordinate system's well-known text, of any dialect.</summary>
internal sealed class WktNode(string keyword)
{
    private const int DeepestNesting = 32;

    private readonly List<string> words = [];
    private readonly List<double> numbers = [];
    private readonly List<WktNode> children = [];

    public string Keyword { get; } = keyword;

    /// <summary>The quoted texts and bare words, in order.</summary>
    public IReadOnlyList<string> Words => words;

    public IReadOnlyList<double> Numbers => numbers;

    public string Name => words.Count > 0 ? words[0] : "";

    /// <exception cref="FormatException">The text is not well formed.</exception>
    public static WktNode Parse(string text)
    {
        var open = new Stack<WktNode>([new WktNode("")]);
        var token = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            if (letter == '"')
            {
                int end = text.IndexOf('"', i + 1);
                open.Peek()
                    .words.Add(
                        end > 0 ? text[(i + 1)..end] : throw new FormatException("a quotation mark is not closed")
                    );
                i = end;
            }
            else if (letter is '[' or '(')
            {
                var node = new WktNode(token.ToString().ToUpperInvariant());
                open.Peek().children.Add(node);
                open.Push(open.Count <= DeepestNesting ? node : throw new FormatException("it is nested too deeply"));
                token.Clear();
            }
            else if (letter is ']' or ')' or ',')
            {
                open.Peek().Take(token);
                if (letter != ',' && open.Count > 1 && open.Pop() is var closed && open.Count == 1)
                    return closed;
            }
            else if (!char.IsWhiteSpace(letter))
            {
                token.Append(letter);
            }
        }
        throw new FormatException("it is not well-known text, or is cut short");
    }

    public IEnumerable<WktNode> Children(params string[] keywords) =>
        children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => Children(keywords).FirstOrDefault();

    /// <summary>This node or the first one below it with one of the keywords.</summary>
    public WktNode? Find(params string[] keywords) =>
        keywords.Contains(Keyword)
            ? this
            : children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);

    /// <exception cref="FormatException">The node has no such number.</exception>
    public double Number(int position = 0) =>
        position < numbers.Count ? numbers[position] : throw new FormatException($"its {Keyword} lacks a number");

    private void Take(StringBuilder token)
    {
        if (
            double.TryParse(token.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
        )
            numbers.Add(number);
        else if (token.Length > 0)
            words.Add(token.ToString());
        token.Clear();
    }
}
