using System.Globalization;
using System.Text;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>One <c>KEYWORD[...]</c> of a coordinate system's well-known text, of any dialect.</summary>
internal sealed class WktNode(string keyword)
{
    private const int MaxDepth = 32;

    private readonly List<string> words = [];
    private readonly List<double> numbers = [];
    private readonly List<WktNode> children = [];

    public string Keyword { get; } = keyword;

    /// <summary>The quoted texts and bare words, in order.</summary>
    public IReadOnlyList<string> Words => words;

    public IReadOnlyList<double> Numbers => numbers;

    public string Name => words.Count > 0 ? words[0] : "";

    /// <summary>The child that gives this node's unit, as a size in metres or radians.</summary>
    public WktNode? Unit => Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT");

    /// <summary>Reads the first node, and ignores what follows it.</summary>
    /// <exception cref="FormatException">The text is not well formed.</exception>
    public static WktNode Parse(string text)
    {
        // The node at the bottom takes whatever stands outside all brackets.
        var open = new Stack<WktNode>([new WktNode("")]);
        var token = new StringBuilder();
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            if (letter == '"')
                i = open.Peek().AddQuotedText(text, i);
            else if (letter is '[' or '(')
                OpenChild(open, token);
            else if (letter is ']' or ')' or ',')
                open.Peek().AddToken(token);
            else if (!char.IsWhiteSpace(letter))
                token.Append(letter);

            if (letter is ']' or ')' && open.Count > 1)
            {
                var closed = open.Pop();
                if (open.Count == 1)
                    return closed;
            }
        }
        throw new FormatException("it is not well-known text, or is cut short");
    }

    public IEnumerable<WktNode> Children(params string[] keywords) =>
        children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => Children(keywords).FirstOrDefault();

    /// <summary>This node or the first one below it with one of the keywords.</summary>
    public WktNode? Find(params string[] keywords)
    {
        if (keywords.Contains(Keyword))
            return this;
        foreach (var child in children)
        {
            if (child.Find(keywords) is { } found)
                return found;
        }
        return null;
    }

    /// <exception cref="FormatException">The node has no such number.</exception>
    public double Number(int position = 0)
    {
        if (position >= numbers.Count)
            throw new FormatException($"its {Keyword} lacks a number");
        return numbers[position];
    }

    private static void OpenChild(Stack<WktNode> open, StringBuilder token)
    {
        if (open.Count > MaxDepth)
            throw new FormatException("it is nested too deeply");
        var child = new WktNode(token.ToString().ToUpperInvariant());
        token.Clear();
        open.Peek().children.Add(child);
        open.Push(child);
    }

    /// <summary>Returns the position of the closing quotation mark.</summary>
    private int AddQuotedText(string text, int openingQuote)
    {
        int start = openingQuote + 1;
        int end = text.IndexOf('"', start);
        if (end < 0)
            throw new FormatException("a quotation mark is not closed");
        words.Add(text[start..end]);
        return end;
    }

    private void AddToken(StringBuilder token)
    {
        string text = token.ToString();
        token.Clear();
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        if (isNumber && double.IsFinite(number))
            numbers.Add(number);
        else if (text.Length > 0)
            words.Add(text);
    }
}
