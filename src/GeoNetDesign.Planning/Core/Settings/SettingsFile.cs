using System.Globalization;
using System.Text;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Reading;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>Settings as TOML, in and out.</summary>
internal static class SettingsFile
{
    private const int LineWidth = 110;

    public static SettingValues Read(string path, SettingValues values) =>
        Parse(InputFile.At(path).ReadText(), path, values);

    public static SettingValues Parse(string text, string path, SettingValues values)
    {
        TomlTable document;
        try
        {
            // The serializer alone lets the later of two values for one key win in silence.
            SyntaxParser.ParseStrict(text, path, validate: true);
            document = TomlSerializer.Deserialize<TomlTable>(text) ?? [];
        }
        catch (TomlException error)
        {
            string reason = error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message;
            throw new InputException(
                $"{path}, line {error.Line ?? 1} is not valid TOML: {reason.ReplaceLineEndings(" ").TrimEnd('.')}. "
                    + "Texts and lengths go in straight quotes, and decimals take a point, as in reach = \"70.5km\"."
            );
        }
        foreach (var (section, content) in document)
        {
            var keys = content is TomlTable table
                ? table.Select(pair => ($"{section}.{pair.Key}", pair.Value))
                : [(section, content)];
            foreach (var (key, value) in keys)
                values = values.With(key, Written(value), $"{path}: {key}");
        }
        return values;
    }

    /// <summary>The values as commented TOML, which <see cref="Read"/> takes back unchanged.</summary>
    public static string Print(SettingValues values, string heading)
    {
        var toml = new StringBuilder(Wrap(heading.Split(' '), "# "));
        foreach (var section in values.Declared.GroupBy(setting => setting.Key.Split('.')[0]))
        {
            toml.Append("\n[").Append(section.Key).Append("]\n");
            foreach (var setting in section)
            {
                toml.Append(setting == section.First() ? "" : "\n")
                    .Append(Wrap(setting.Help.Split(' '), "# "))
                    .Append(setting.Key.Split('.')[1])
                    .Append(" = ")
                    .Append(Format(values.Written(setting)))
                    .Append('\n');
            }
        }
        return toml.ToString();
    }

    public static string Format(object value) =>
        value switch
        {
            string text => "\""
                + string.Concat(
                    text.Select(c =>
                        c is '"' or '\\' ? $"\\{c}"
                        : char.IsControl(c) ? $"\\u{(int)c:X4}"
                        : c.ToString()
                    )
                )
                + "\"",
            double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
            Entry entry => "{ " + string.Join(", ", entry.Select(pair => $"{pair.Key} = {Format(pair.Value)}")) + " }",
            List<object> { Count: 0 } => "[]",
            List<object> list when list[0] is Entry => "[\n"
                + string.Concat(list.Select(item => $"  {Format(item)},\n"))
                + "]",
            List<object> list => "[\n" + Wrap(list.Select(item => Format(item) + ","), "  ") + "]",
            _ => Feature.TextOf(value),
        };

    private static object Written(object value)
    {
        if (value is not TomlTable table)
            return value switch
            {
                long whole => (double)whole,
                IEnumerable<object> list => list.Select(Written).ToList(),
                _ => value,
            };
        var entry = new Entry();
        foreach (var (key, inner) in table)
            entry[key] = Written(inner);
        return entry;
    }

    private static string Wrap(IEnumerable<string> words, string indent)
    {
        List<string> lines = [];
        foreach (string word in words)
        {
            if (lines.Count == 0 || lines[^1].Length + word.Length >= LineWidth)
                lines.Add(indent + word);
            else
                lines[^1] += " " + word;
        }
        return string.Concat(lines.Select(line => line + "\n"));
    }
}
