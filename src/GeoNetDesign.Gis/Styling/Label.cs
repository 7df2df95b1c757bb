namespace GeoNetDesign.Gis.Styling;

/// <summary>
/// Text beside a feature, shown at 1:<see cref="FromScale"/> and closer. Earlier labels win a crowded spot.
/// </summary>
internal sealed record Label(string Field, double FromScale, Match? When = null)
{
    public string Suffix { get; init; } = "";

    public string Colour { get; init; } = "#30363d";

    /// <summary>The size of the font.</summary>
    public double Points { get; init; } = 8;

    public bool Bold { get; init; }
}
