using System.CommandLine;
using System.Globalization;
using GeoNetDesign.Gis;

namespace GeoNetDesign.Cli;

/// <summary>Flags are taken as text and converted here, so that every complaint has the same form.</summary>
internal static class Flags
{
    public static Option<string> Flag(
        this Command command,
        string name,
        string value,
        string help,
        bool required = false
    )
    {
        var option = new Option<string>(name)
        {
            HelpName = value,
            Description = help,
            Required = required,
        };
        command.Add(option);
        return option;
    }

    public static Option<string[]> Repeatable(this Command command, string name, string value, string help)
    {
        var option = new Option<string[]>(name)
        {
            HelpName = value,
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

    /// <summary>The flag's value, or the default without it. <paramref name="read"/> throws a format error that says what it expects.</summary>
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

    public static long? Integer(string text, long least, long most) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number)
        && number >= least
        && number <= most
            ? number
            : throw new FormatException(
                least == long.MinValue ? "a whole number" : $"a whole number from {least} to {most}"
            );
}
