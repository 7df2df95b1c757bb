using System.Text.Json;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Reads JSON with a feature on each line one line at a time, so that a bad one spoils only itself.</summary>
internal static class JsonSequence
{
    private const int LinesToRecogniseBy = 5;

    /// <summary>Whether one of the first lines is a whole object, with no sign of a collection before it.</summary>
    public static bool Recognises(InputFile file, ReadOnlyMemory<byte> text)
    {
        foreach (var line in Lines(text).Take(LinesToRecogniseBy))
        {
            var record = line.Record.Span;
            if (IsWholeObject(file, line.Record))
                return true;
            if (record.StartsWith("["u8) || record.SequenceEqual("{"u8) || MentionsCollection(record))
                return false;
        }
        return false;
    }

    /// <summary>Returns null if a bad line holds a collection, because that would lose an unknown number.</summary>
    public static JsonContent? Read(InputFile file, ReadOnlyMemory<byte> text, List<string> warnings)
    {
        var content = new JsonContent(file);
        bool endsBadly = false;
        foreach (var line in Lines(text))
        {
            endsBadly = !IsWholeObject(file, line.Record);
            if (!endsBadly)
                content.Add(line.Record);
            else if (MentionsCollection(line.Record.Span))
                return null;
            else
                content.Main.AddUnreadable($"line {line.Number} is not valid JSON");
        }
        if (endsBadly && !text.Span.EndsWith("\n"u8))
            warnings.Add(ServerReply.Incomplete(file.Name, "its last line is cut short", "Download it again."));
        return content;
    }

    private static bool MentionsCollection(ReadOnlySpan<byte> line) => line.IndexOf("\"features\""u8) >= 0;

    private static bool IsWholeObject(InputFile file, ReadOnlyMemory<byte> line)
    {
        var json = new JsonWalker(file, line);
        try
        {
            while (json.MoveToNextValue())
            {
                if (!json.IsAtObject)
                    return false;
                json.Skip();
            }
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>The lines that are not blank, without the comma that is left when a collection is cut up.</summary>
    private static IEnumerable<Line> Lines(ReadOnlyMemory<byte> text)
    {
        for (int number = 1; !text.IsEmpty; number++)
        {
            int end = text.Span.IndexOf((byte)'\n');
            int length = end < 0 ? text.Length : end + 1;
            var record = text[..length].Trim(" \t\r\n,"u8);
            if (!record.IsEmpty)
                yield return new Line(number, record);
            text = text[length..];
        }
    }

    private readonly record struct Line(int Number, ReadOnlyMemory<byte> Record);
}
