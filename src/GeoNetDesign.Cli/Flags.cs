using System.CommandLine;
using System.Globalization;
using GeoNetDesign.Gis;

namespace GeoNetDesign.Cli;

/// <summary>
/// Adds flags to commands. Their values are taken as text and converted here, so that every complaint has one form.
/// </summary>
internal static class Flags
{
    public static Argument<string> Argument(this Command command, string name, string help)
    {
        var argument = new Argument<string>(name) { Description = help };
        command.Add(argument);
        return argument;
    }

    public static Option<string> Flag(this Command command, string name, string valueName, string help)
    {
        var option = new Option<string>(name) { HelpName = valueName, Description = help };
        command.Add(option);
        return option;
    }

    public static Option<string[]> Repeatable(this Command command, string name, string valueName, string help)
    {
        var option = new Option<string[]>(name)
        {
            HelpName = valueName,
            Description = help,
            Arity = ArgumentArity.OneOrMore,
        };
        command.Add(option);
        return option;
    }

    public static Option<bool> Switch(this Command command, string name, string help)
    {
        var option = new Option<bool>(name) { Description = help };
        command.Add(option);
        return option;
    }

    /// <summary>Each value that a flag was given, as it was typed.</summary>
    public static IEnumerable<string> ValuesOf(this ParseResult parsed, Option flag) =>
        parsed.GetResult(flag)?.Tokens.Select(token => token.Value) ?? [];

    /// <summary>A flag's value, or the type's default without it.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="option">The flag.</param>
    /// <param name="read">Converts the text. Its <see cref="FormatException"/> says what it expects.</param>
    public static T? Read<T>(this ParseResult parsed, Option<string> option, Func<string, T?> read)
    {
        if (parsed.GetValue(option) is not { } text)
            return default;
        try
        {
            return read(text);
        }
        catch (FormatException expected)
        {
            throw new InputException($"{option.Name} is \"{text}\": expected {expected.Message}.");
        }
    }

    /// <exception cref="FormatException">The message says what is expected.</exception>
    public static long? ParseInteger(string text, long least = long.MinValue, long most = long.MaxValue)
    {
        bool isInteger = long.TryParse(
            text,
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out long number
        );
        if (isInteger && number >= least && number <= most)
            return number;
        throw new FormatException(least == long.MinValue ? "a whole number" : $"a whole number from {least} to {most}");
    }
}
