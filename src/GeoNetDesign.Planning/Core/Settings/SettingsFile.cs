using System.Globalization;
using System.Text;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace GeoNetDesign.Planning.Core.Settings;

/// <summary>Reads and prints settings as TOML.</summary>
internal static class SettingsFile
{
    private const int LineWidth = 110;

    /// <summary>Returns the given values with those of the file laid over them.</summary>
    public static SettingValues Read(string path, SettingValues values) =>
        Parse(InputFile.At(path).ReadText(), path, values);

    /// <summary>Returns the given values with those of the text laid over them. The path is for messages.</summary>
    public static SettingValues Parse(string text, string path, SettingValues values)
    {
        foreach (var (key, value) in Flatten(ParseToml(text, path)))
            values = values.With(key, ToWrittenValue(value), source: $"{path}: {key}");
        return values;
    }

    /// <summary>The values as commented TOML, which <see cref="Read"/> takes back unchanged.</summary>
    public static string Print(SettingValues values, string heading)
    {
        var toml = new StringBuilder(FormatComment(heading));
        foreach (var section in values.Declared.GroupBy(setting => setting.Section))
        {
            var paragraphs = section.Select(setting => FormatSetting(setting, values.WrittenValue(setting)));
            toml.Append("\n[").Append(section.Key).Append("]\n");
            toml.AppendJoin('\n', paragraphs);
        }
        return toml.ToString();
    }

    /// <summary>
    /// A value as TOML. It is a written value, as the user gave it before any unit was parsed: a string, a double, a
    /// bool, a list of those, or a <see cref="CatalogueEntry"/>.
    /// </summary>
    public static string Format(object value) =>
        value switch
        {
            string text => Quote(text),
            double number => number.ToString("0.###############", CultureInfo.InvariantCulture),
            CatalogueEntry entry => FormatEntry(entry),
            List<object> list => FormatList(list),
            _ => Feature.ToText(value),
        };

    private static TomlTable ParseToml(string text, string path)
    {
        try
        {
            // The serializer alone lets the later of two values for one key win in silence.
            SyntaxParser.ParseStrict(text, path, validate: true);
            return TomlSerializer.Deserialize<TomlTable>(text) ?? [];
        }
        catch (TomlException error)
        {
            string message = error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message;
            string reason = message.ReplaceLineEndings(" ").TrimEnd('.');
            throw new InputException(
                $"{path}, line {error.Line ?? 1} is not valid TOML: {reason}. "
                    + "Texts and lengths go in straight quotes, and decimals take a point, as in reach = \"70.5km\"."
            );
        }
    }

    /// <summary>Lists each value under its full key. A value outside every section keeps its bare name.</summary>
    private static IEnumerable<KeyValuePair<string, object>> Flatten(TomlTable document)
    {
        foreach (var (outerName, content) in document)
        {
            if (content is TomlTable section)
            {
                foreach (var (name, value) in section)
                    yield return KeyValuePair.Create($"{outerName}.{name}", value);
            }
            else
            {
                yield return KeyValuePair.Create(outerName, content);
            }
        }
    }

    private static object ToWrittenValue(object tomlValue) =>
        tomlValue switch
        {
            TomlTable table => ToEntry(table),
            long integer => (double)integer,
            IEnumerable<object> list => list.Select(ToWrittenValue).ToList(),
            _ => tomlValue,
        };

    private static CatalogueEntry ToEntry(TomlTable table)
    {
        var entry = new CatalogueEntry();
        foreach (var (key, value) in table)
            entry[key] = ToWrittenValue(value);
        return entry;
    }

    private static string FormatSetting(Setting setting, object value) =>
        FormatComment(setting.Help) + $"{setting.Name} = {Format(value)}\n";

    private static string FormatComment(string text) => Wrap(text.Split(' '), prefix: "# ");

    private static string Quote(string text) => "\"" + string.Concat(text.Select(Escape)) + "\"";

    private static string Escape(char character)
    {
        if (character is '"' or '\\')
            return $"\\{character}";
        if (char.IsControl(character))
            return $"\\u{(int)character:X4}";
        return character.ToString();
    }

    private static string FormatEntry(CatalogueEntry entry)
    {
        var assignments = entry.Select(pair => $"{pair.Key} = {Format(pair.Value)}");
        return "{ " + string.Join(", ", assignments) + " }";
    }

    /// <summary>Entries get a line each, and other items fill the lines.</summary>
    private static string FormatList(List<object> list)
    {
        if (list.Count == 0)
            return "[]";
        var items = list.Select(item => Format(item) + ",");
        string lines =
            list[0] is CatalogueEntry ? string.Concat(items.Select(item => $"  {item}\n")) : Wrap(items, prefix: "  ");
        return $"[\n{lines}]";
    }

    private static string Wrap(IEnumerable<string> words, string prefix)
    {
        List<string> lines = [];
        foreach (string word in words)
        {
            bool fitsOnLastLine = lines.Count > 0 && lines[^1].Length + word.Length < LineWidth;
            if (fitsOnLastLine)
                lines[^1] += " " + word;
            else
                lines.Add(prefix + word);
        }
        return string.Concat(lines.Select(line => line + "\n"));
    }
}
