namespace GeoNetDesign.Gis.Styling;

/// <summary>
/// How a layer is drawn, in terms that both QGIS and the report can follow. A feature takes the first look that fits
/// it. The report's scripts read the properties of a style, and of its looks and labels, by their names.
/// </summary>
internal sealed record Style(IReadOnlyList<Look> Looks)
{
    /// <summary>Bundles of lines close up when seen from beyond this scale, or they would cover the map.</summary>
    public const double FullLanesScale = 150_000;

    /// <summary>The share of <see cref="LaneGap"/> that is left when they have closed up.</summary>
    public const double NarrowestLanes = 0.12;

    /// <summary>The largest factor by which <see cref="WidthField"/> enlarges a symbol.</summary>
    public const double MostWidening = 5;

    public IReadOnlyList<Label> Labels { get; init; } = [];

    /// <summary>
    /// Sizes grow with the square root of this field, and are as given where it is <see cref="WidthBase"/>.
    /// </summary>
    public string? WidthField { get; init; }

    public double WidthBase { get; init; } = 1;

    /// <summary>Millimetres by which each step of a line's <c>lane</c> field moves it right; 0 for none.</summary>
    public double LaneGap { get; init; }

    /// <summary>The layer shows at this scale and closer; 0 for always.</summary>
    public double FromScale { get; init; }

    /// <summary>The layer shows at this scale and further out; 0 for always.</summary>
    public double UpToScale { get; init; }

    /// <summary>A field with each line's width on the ground, in metres, at which it is drawn. Null for none.</summary>
    public string? MetresField { get; init; }

    /// <summary>Whether the layer is switched on when a map opens.</summary>
    public bool Visible { get; init; } = true;
}
