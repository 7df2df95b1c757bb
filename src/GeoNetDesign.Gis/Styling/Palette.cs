namespace GeoNetDesign.Gis.Styling;

/// <summary>
/// Colours from the schemes of Okabe and Ito and of Tol, which stay apart under the common kinds of colour blindness.
/// </summary>
internal static class Palette
{
    /// <summary>Kept for what is wrong, so that nothing else competes with it.</summary>
    public const string Alarm = "#d55e00";

    public const string Caution = "#e69f00";
    public const string Ink = "#24292f";
    public const string Slate = "#57606a";
    public const string Grey = "#8c959f";
    public const string Faint = "#d5d9de";
    public const string Copper = "#a8642a";
    public const string Earth = "#ece5d3";
    public const string White = "#ffffff";

    private static readonly string[] Ranks = ["#56b4e9", "#0060a0", "#aa3377", "#009e73", "#999933", "#332288"];

    /// <summary>The colour of the first, second, ... technology or tier.</summary>
    public static string Rank(int position) => Ranks[position % Ranks.Length];
}
