using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Planning.Core;

/// <summary>Between the planner's units and the whole numbers that solvers count in.</summary>
internal static partial class Units
{
    public const double PerMoney = 10_000;
    public const double PerMetre = 1000;

    // Gigabits a second and delays are counted in millionths.
    private const double PerQuantity = 1_000_000;

    public static long Money(double amount) => checked((long)Math.Round(amount * PerMoney));

    public static double MoneyPerMillimetre(double perMetre) => perMetre * PerMoney / PerMetre;

    public static long Millimetres(double metres) => (long)Math.Round(metres * PerMetre);

    public static long Quantity(double amount) => checked((long)Math.Round(amount * PerQuantity));

    public static double ToQuantity(long counted) => counted / PerQuantity;

    public static double Cents(double amount) => Math.Round(amount, 2, MidpointRounding.AwayFromZero);

    /// <summary>Metres from a length with its unit, such as <c>70km</c>.</summary>
    /// <exception cref="FormatException">The message says what is expected.</exception>
    public static double Length(string text) =>
        Measure(text, "a length with its unit (m, km, ft or mi), such as 70km", unit => unit switch
            {
                "m" => 1,
                "km" => 1000,
                "ft" => 0.3048,
                "mi" => 1609.344,
                _ => null,
            });

    /// <exception cref="FormatException">The message says what is expected.</exception>
    public static TimeSpan Duration(string text) =>
        TimeSpan.FromSeconds(Measure(text, "a time with its unit (ms, s, min or h), such as 30s", unit => unit switch
                {
                    "ms" => 0.001,
                    "s" => 1,
                    "m" or "min" => 60,
                    "h" => 3600,
                    _ => null,
                }));

    public static string Show(double metres) =>
        metres switch
        {
            < 10 => $"{metres:0.#} m",
            < 1000 => $"{metres:0} m",
            _ => $"{metres / 1000:#,0.#} km",
        };

    private static double Measure(string text, string expected, Func<string, double?> sizeOf)
    {
        var match = NumberAndUnit().Match(text.Trim().ToLowerInvariant());
        if (!match.Success)
            throw new FormatException(expected);
        double number = double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        double? size = number == 0 && match.Groups[2].Length == 0 ? 1 : sizeOf(match.Groups[2].Value);
        return number * size is <= 1e11 and double measure ? measure : throw new FormatException(expected);
    }

    [GeneratedRegex(@"^((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?) *([a-z]*)$")]
    private static partial Regex NumberAndUnit();
}
