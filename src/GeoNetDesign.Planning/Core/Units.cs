using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Planning.Core;

/// <summary>Converts between the planner's units and the whole numbers that solvers count in.</summary>
internal static partial class Units
{
    /// <summary>Solvers count money in ten-thousandths.</summary>
    public const double PerMoney = 10_000;

    /// <summary>Solvers count length in millimetres.</summary>
    public const double PerMetre = 1000;

    /// <summary>The largest length in metres, or time in seconds, that a user may give.</summary>
    public const double LargestMeasure = 1e11;

    // Gigabits a second and delays are counted in millionths.
    private const double PerQuantity = 1_000_000;

    public static long ToMoneyUnits(double amount) => checked((long)Math.Round(amount * PerMoney));

    public static double MoneyPerMillimetre(double perMetre) => perMetre * PerMoney / PerMetre;

    public static long ToMillimetres(double metres) => (long)Math.Round(metres * PerMetre);

    public static long ToQuantityUnits(double amount) => checked((long)Math.Round(amount * PerQuantity));

    public static double FromQuantityUnits(long counted) => counted / PerQuantity;

    /// <summary>Rounds an amount of money to two decimals, as a bill does.</summary>
    public static double RoundToCents(double amount) => Math.Round(amount, 2, MidpointRounding.AwayFromZero);

    /// <summary>Reads a length with its unit, such as <c>70km</c>, as metres.</summary>
    /// <exception cref="FormatException">The message says what is expected.</exception>
    public static double ParseLength(string text) =>
        ParseMeasure(text, MetresIn, expected: "a length with its unit (m, km, ft or mi), such as 70km");

    /// <summary>Reads a time with its unit, such as <c>30s</c>.</summary>
    /// <exception cref="FormatException">The message says what is expected.</exception>
    public static TimeSpan ParseDuration(string text)
    {
        double seconds = ParseMeasure(text, SecondsIn, expected: "a time with its unit (ms, s, min or h), such as 30s");
        return TimeSpan.FromSeconds(seconds);
    }

    /// <summary>A length for a message, rounded, in metres or kilometres.</summary>
    public static string FormatLength(double metres) =>
        metres switch
        {
            < 10 => $"{metres:0.#} m",
            < 1000 => $"{metres:0} m",
            _ => $"{metres / 1000:#,0.#} km",
        };

    private static double? MetresIn(string unit) =>
        unit switch
        {
            "m" => 1,
            "km" => 1000,
            "ft" => 0.3048,
            "mi" => 1609.344,
            _ => null,
        };

    private static double? SecondsIn(string unit) =>
        unit switch
        {
            "ms" => 0.001,
            "s" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            _ => null,
        };

    private static double ParseMeasure(string text, Func<string, double?> sizeOfUnit, string expected)
    {
        var match = NumberAndUnit().Match(text.Trim().ToLowerInvariant());
        if (!match.Success)
            throw new FormatException(expected);
        double number = double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        string unit = match.Groups["unit"].Value;

        // Zero is the same in every unit, so it needs none.
        if (number == 0 && unit.Length == 0)
            return 0;

        double? measure = number * sizeOfUnit(unit);
        if (measure is null or > LargestMeasure)
            throw new FormatException(expected);
        return measure.Value;
    }

    [GeneratedRegex(@"^(?<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?) *(?<unit>[a-z]*)$")]
    private static partial Regex NumberAndUnit();
}
