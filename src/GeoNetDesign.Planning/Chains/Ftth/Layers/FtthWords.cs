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

    public static string Word(this ChamberType type) =>
        type switch
        {
            ChamberType.Handhole => "handhole",
            ChamberType.Joint => "joint",
        };

    public static string? WriteSizes(int[] sizes) => sizes.Length > 0 ? string.Join(',', sizes) : null;

    /// <summary>What is no number reads as a size that no catalogue has.</summary>
    public static int[] ReadSizes(string text) =>
        Array.ConvertAll(text.Split(',', StringSplitOptions.RemoveEmptyEntries), size =>
            int.TryParse(size, CultureInfo.InvariantCulture, out int number) ? number : 0
        );

    /// <summary>The number of an area's colour is stored as text.</summary>
    public static string? WriteColour(int? colour) => colour?.ToString(CultureInfo.InvariantCulture);

    public static int? ReadColour(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int colour) ? colour : null;
}
