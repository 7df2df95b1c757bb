using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Layers;

/// <summary>How the layers of every chain are drawn.</summary>
internal static class CommonStyles
{
    private static readonly Match Unserved = new("served", false);
    private static readonly Match Hub = new("role", "hub");

    /// <summary>Wider than the thinnest cable, so that a trench shows as its casing.</summary>
    public static Style Trenches { get; } =
        new([
            new("Marked forbidden", Symbol.Line, Palette.Alarm, 1.9, new("forbidden", true)),
            new("Locked", Symbol.Line, "#b9a3d6", 1.9, new("locked", true)),
            new("Leased", Symbol.Line, "#e8b9d8", 1.9, new("kind", "leased")),
            new("Already there", Symbol.Line, "#bfe3d0", 1.3, new("kind", "existing")),
            new("Lateral to a site", Symbol.Line, Palette.Caution, 1.4, new("kind", "lateral")),
            new("Along a road", Symbol.Line, Palette.Earth, 1.3),
        ]);

    /// <summary>In a town every site has a lateral, so they keep in the background.</summary>
    public static Style TownTrenches { get; } =
        new([
            .. Trenches.Looks.Select(look =>
                look.When?.Value is "lateral" ? look with { Colour = "#cfc5ab", Size = 0.3 } : look
            ),
        ]);

    public static Style ForbiddenTrenches { get; } = new([new("Forbidden", Symbol.DashedLine, Palette.Alarm, 0.5)]);

    public static Style Avoided { get; } =
        new([
            new("Forbidden", Symbol.DashedLine, Palette.Alarm, 0.6, new("effect", "forbidden")),
            new("Dearer", Symbol.DashedLine, Palette.Caution, 0.4),
        ]);

    public static Style ForbiddenFacilities { get; } = new([new("Forbidden", Symbol.Cross, Palette.Slate, 3)]);

    public static Style Sites { get; } =
        new([
            new("Not served", Symbol.Cross, Palette.Alarm, 4.4, Unserved),
            new("Hub", Symbol.Star, Palette.Ink, 6.5, Hub),
            new("Served", Symbol.Circle, Palette.Ink, 1.5),
        ])
        {
            Labels =
            [
                new("name", 1e8, Hub)
                {
                    Points = 11,
                    Bold = true,
                    Colour = Palette.Ink,
                },
                new("name", 2e7, Unserved)
                {
                    Points = 9,
                    Bold = true,
                    Colour = Palette.Alarm,
                },
                new("name", 800_000),
            ],
        };

    /// <summary>Sites in a town, where there are too many to name from afar.</summary>
    public static Style Buildings { get; } =
        new([
            new("Not served", Symbol.Cross, Palette.Alarm, 3, Unserved),
            new("Exchange", Symbol.Star, Palette.Ink, 7, Hub),
            new("Served", Symbol.Circle, Palette.Ink, 0.9),
        ])
        {
            Labels = [Sites.Labels[0], new("name", 2500)],
        };

    /// <summary>Larger than the site that it usually lies under.</summary>
    public static Style Problems { get; } =
        new([
            new("Error", Symbol.Circle, "#f6c9a8", 7.5, new("severity", "error")),
            new("Worth a look", Symbol.Triangle, Palette.Caution, 5),
        ]);

    public static Style Roads { get; } = new([new("Road", Symbol.Line, Palette.Faint, 0.22)]);
}
