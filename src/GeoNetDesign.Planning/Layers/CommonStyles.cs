using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>How the layers of every chain are drawn. Sizes are in millimetres.</summary>
internal static class CommonStyles
{
    private static readonly Match Unserved = new("served", false);
    private static readonly Match Hub = new("role", SiteRole.Hub.Word());
    private static readonly Match Lateral = new("kind", Construction.Lateral.Word());

    private static readonly Label HubLabel = new("name", FromScale: 1e8, Hub)
    {
        Points = 11,
        Bold = true,
        Colour = Palette.Ink,
    };

    /// <summary>Wider than the thinnest cable, so that a trench shows as its casing.</summary>
    public static Style Trenches { get; } =
        TrenchStyle(new Look("Lateral to a site", Symbol.Line, Palette.Caution, 1.4, Lateral));

    /// <summary>In a town every site has a lateral, so laterals keep in the background.</summary>
    public static Style TownTrenches { get; } =
        TrenchStyle(new Look("Lateral to a site", Symbol.Line, "#cfc5ab", 0.3, Lateral));

    public static Style ForbiddenTrenches { get; } =
        new([new Look("Forbidden", Symbol.DashedLine, Palette.Alarm, 0.5)]);

    public static Style ForbiddenFacilities { get; } = new([new Look("Forbidden", Symbol.Cross, Palette.Slate, 3)]);

    public static Style Avoided { get; } =
        new([
            new Look(
                "Forbidden",
                Symbol.DashedLine,
                Palette.Alarm,
                0.6,
                new Match("effect", ObstacleEffect.Forbidden.Word())
            ),
            new Look("Dearer", Symbol.DashedLine, Palette.Caution, 0.4),
        ]);

    public static Style Sites { get; } =
        new([
            new Look("Not served", Symbol.Cross, Palette.Alarm, 4.4, Unserved),
            new Look("Hub", Symbol.Star, Palette.Ink, 6.5, Hub),
            new Look("Served", Symbol.Circle, Palette.Ink, 1.5),
        ])
        {
            Labels =
            [
                HubLabel,
                new Label("name", FromScale: 2e7, Unserved)
                {
                    Points = 9,
                    Bold = true,
                    Colour = Palette.Alarm,
                },
                new Label("name", FromScale: 800_000),
            ],
        };

    /// <summary>Sites in a town, where there are too many to name from afar.</summary>
    public static Style Buildings { get; } =
        new([
            new Look("Not served", Symbol.Cross, Palette.Alarm, 3, Unserved),
            new Look("Exchange", Symbol.Star, Palette.Ink, 7, Hub),
            new Look("Served", Symbol.Circle, Palette.Ink, 0.9),
        ])
        {
            Labels = [HubLabel, new Label("name", FromScale: 2500)],
        };

    /// <summary>Larger than the site that a problem usually lies under.</summary>
    public static Style Problems { get; } =
        new([
            new Look("Error", Symbol.Circle, "#f6c9a8", 7.5, new Match("severity", Severity.Error.Word())),
            new Look("Worth a look", Symbol.Triangle, Palette.Caution, 5),
        ]);

    public static Style Roads { get; } = new([new Look("Road", Symbol.Line, Palette.Faint, 0.22)]);

    private static Style TrenchStyle(Look lateral) =>
        new([
            new Look("Marked forbidden", Symbol.Line, Palette.Alarm, 1.9, new Match("forbidden", true)),
            new Look("Locked", Symbol.Line, "#b9a3d6", 1.9, new Match("locked", true)),
            new Look("Leased", Symbol.Line, "#e8b9d8", 1.9, new Match("kind", Construction.Leased.Word())),
            new Look("Already there", Symbol.Line, "#bfe3d0", 1.3, new Match("kind", Construction.Existing.Word())),
            lateral,
            new Look("Along a road", Symbol.Line, Palette.Earth, 1.3),
        ]);
}
