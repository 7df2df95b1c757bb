using System.Globalization;
using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>The words that an FTTH design's layers store. Scripts and stored designs rely on them.</summary>
internal static class FtthWords
{
    public static string Word(this CableTier tier) =>
        tier switch
        {
            CableTier.Feeder => "feeder",
            CableTier.Distribution => "distribution",
        };

    public static string Word(this PointLocation location) =>
        location switch
        {
            PointLocation.Street => "street",
            PointLocation.Building => "building",
        };

    /// <summary>The number of an area's colour is stored as text.</summary>
    public static string? WriteColour(int? colour) => colour?.ToString(CultureInfo.InvariantCulture);

    public static int? ReadColour(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int colour) ? colour : null;
}
