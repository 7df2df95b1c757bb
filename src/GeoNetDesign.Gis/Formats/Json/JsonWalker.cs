using System.Text;
using System.Text.Json;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>
/// Steps through JSON, so that one record at a time is held as a tree. A copy of it stays where it was made. What is
/// not JSON gives a <see cref="JsonException"/>.
/// </summary>
internal ref struct JsonWalker(InputFile file, ReadOnlyMemory<byte> json)
{
    private const int MaxDepth = 64;

    // The index of a tree can be eight times as large as its text, and must fit in an array.
    private const int MaxRecordBytes = 250_000_000;

    private static readonly JsonDocumentOptions RecordOptions = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MaxDepth,
    };

    private readonly InputFile file = file;
    private readonly ReadOnlyMemory<byte> json = json;
    private Utf8JsonReader parser = new(json.Span, ParserOptions);

    public static JsonReaderOptions ParserOptions =>
        new()
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = MaxDepth,
        };

    public readonly bool IsAtArray => parser.TokenType == JsonTokenType.StartArray;

    public readonly bool IsAtObject => parser.TokenType == JsonTokenType.StartObject;

    public static InputException Explain(InputFile file, JsonException error)
    {
        bool isTooDeep =
            error.Message.Contains("depth", StringComparison.Ordinal)
            && error.Message.Contains("exceeded", StringComparison.Ordinal);
        string problem = isTooDeep
            ? $"it is nested more than {MaxDepth} deep"
            : "it is not valid JSON, or is cut short,";
        string place = error.LineNumber is null
            ? "between its records"
            : $"at line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}";
        return file.Corrupt($"{problem} {place}");
    }

    /// <summary>Moves to the next value of an array or of the whole text. Returns false after the last.</summary>
    public bool MoveToNextValue() => Advance() && parser.TokenType != JsonTokenType.EndArray;

    /// <summary>Moves to the value of an object's next member. Returns false after the last.</summary>
    public bool MoveToNextMember(out string name)
    {
        bool isMember = Advance() && parser.TokenType == JsonTokenType.PropertyName;
        name = isMember ? Encoding.UTF8.GetString(parser.ValueSpan) : "";
        return isMember && Advance();
    }

    /// <summary>Moves to the end of the value.</summary>
    public void Skip()
    {
        if (!IsAtArray && !IsAtObject)
            return;
        int depth = parser.CurrentDepth;
        do
        {
            Advance();
        } while (parser.CurrentDepth > depth);
    }

    /// <summary>Reads the value as a tree whose memory is used again once it is disposed of.</summary>
    public JsonDocument ReadDocument()
    {
        int start = (int)parser.TokenStartIndex;
        Skip();
        var record = json[start..(int)parser.BytesConsumed];
        if (record.Length <= MaxRecordBytes)
            return JsonDocument.Parse(record, RecordOptions);
        throw new InputException(
            $"{file.Name} has a single record of {record.Length / 1e6:N0} MB, "
                + $"over the limit of {MaxRecordBytes / 1e6:N0} MB. Split it into single parts."
        );
    }

    /// <summary>Reads the value as a tree that may be kept.</summary>
    public JsonElement ReadValue()
    {
        using var document = ReadDocument();
        return document.RootElement.Clone();
    }

    private bool Advance()
    {
        file.Cancellation.ThrowIfCancellationRequested();
        return parser.Read();
    }
}
