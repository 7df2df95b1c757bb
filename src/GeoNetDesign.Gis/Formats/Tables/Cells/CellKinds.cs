using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>Tells what a cell holds, so that a record can be told from a header or a remark.</summary>
internal static class CellKinds
{
    public static CellKind Classify(object? cell) =>
        cell switch
        {
            null => CellKind.Empty,
            long => CellKind.Integer,
            double => CellKind.Decimal,
            string text => ClassifyText(text),
            _ => CellKind.Text,
        };

    public static bool IsNumber(this CellKind kind) => kind is CellKind.Integer or CellKind.Decimal;

    private static CellKind ClassifyText(string text)
    {
        if (MissingValues.IsMissing(text))
            return CellKind.Empty;
        if (GeometryText.StartsLikeGeometry(text))
            return CellKind.Place;
        if (new NumberStyle(NumberStyle.DoubtfulMarkIn(text)).Read(text) is not null)
            return text.AsSpan().ContainsAny('.', ',') ? CellKind.Decimal : CellKind.Integer;

        var pair = CoordinatePair.Split(text);
        if (pair is not { IsPlainlyDegrees: true } && DegreesMinutesSeconds.Parse(text) is not null)
            return CellKind.Decimal;
        return pair is null ? CellKind.Text : CellKind.Place;
    }
}
