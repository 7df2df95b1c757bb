using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Gis.Writing;

/// <summary>A layer's one declaration, which every writer works from.</summary>
internal sealed record LayerSchema(string Name, string Title, LayerKind Kind, IReadOnlyList<Field> Fields)
{
    /// <summary>Its heading in a map's list of layers.</summary>
    public string Group { get; init; } = "";

    /// <summary>Null for a table.</summary>
    public Style? Style { get; init; }

    /// <summary>Further ways to draw it, each of which a map lists as a layer of its own.</summary>
    public IReadOnlyList<Theme> Themes { get; init; } = [];

    /// <summary>Whether it is only there to find one's way by, and no part of the result.</summary>
    public bool IsBackground { get; init; }

    /// <summary>Whether it belongs to an option that most results leave unused.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether it is a table that no map draws on.</summary>
    public bool IsOnlyListed { get; init; }

    public bool IsShown => Style?.Visible ?? false;

    /// <summary>The layer as each of its themes names and draws it.</summary>
    public IEnumerable<LayerSchema> Themed() =>
        Themes.Select(theme => this with { Name = theme.Name, Title = theme.Title, Style = theme.Style, Themes = [] });
}
