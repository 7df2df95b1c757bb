using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Layers;

/// <summary>Colour shows the highest technology that something carries, so the styles depend on the settings.</summary>
internal sealed class BackboneStyles(IReadOnlyList<Technology> technologies)
{
    public static Style Closures { get; } =
        new([new Look("Closure", Symbol.Diamond, Palette.Grey, 2.6)]) { FromScale = 300_000 };

    public static Style RadioLinks { get; } = new([new Look("Radio link", Symbol.DashedLine, Palette.Rank(3), 0.5)]);

    public static Style Cuts { get; } =
        new([
            CutLook(LossBand.FiftyOrMore, "#7a2500", width: 2.4),
            CutLook(LossBand.UnderFifty, Palette.Alarm, width: 1.6),
            CutLook(LossBand.UnderTen, Palette.Caution, width: 1),
            CutLook(LossBand.OneSite, "#f5d48a", width: 0.6),
            CutLook(LossBand.NoSite, Palette.Rank(3), width: 0.9),
        ])
        {
            Visible = false,
            Labels = [SmallLabel("gbps", fromScale: 500_000, suffix: " Gbps")],
        };

    public Style Cables =>
        new(LooksByTechnology(Symbol.Line, size: 0.6))
        {
            WidthField = "fibres",
            WidthBase = 12,
            LaneGap = 2,
            Labels = [SmallLabel("fibres", fromScale: 150_000, suffix: " fibres")],
        };

    public Style Spans =>
        new(LooksByTechnology(Symbol.Line, size: 0.25))
        {
            WidthField = "fibres_used",
            LaneGap = 0.8,
            Visible = false,
        };

    public Style Shelters =>
        new([
            .. LooksByTechnology(Symbol.Square, size: 3),
            new Look("No equipment", Symbol.Square, Palette.Grey, 3, new Match("technology", "")),
        ])
        {
            Labels = [SmallLabel("equipment", fromScale: 60_000)],
        };

    private static Look CutLook(LossBand band, string colour, double width) =>
        new(band.Word(), Symbol.Line, colour, width, new Match("loses", band.Word()));

    private static Label SmallLabel(string field, double fromScale, string suffix = "") =>
        new(field, fromScale)
        {
            Suffix = suffix,
            Points = 7,
            Colour = Palette.Slate,
        };

    /// <summary>The highest technology comes first.</summary>
    private List<Look> LooksByTechnology(Symbol symbol, double size)
    {
        List<Look> looks = [];
        for (int rank = technologies.Count - 1; rank >= 0; rank--)
        {
            string name = technologies[rank].Name;
            looks.Add(new Look(name, symbol, Palette.Rank(rank), size, new Match("technology", name)));
        }
        return looks;
    }
}
