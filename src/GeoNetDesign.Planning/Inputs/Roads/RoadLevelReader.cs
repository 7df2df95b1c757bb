using System.Globalization;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Reads from a layer's attributes which roads pass over or under others.</summary>
internal sealed class RoadLevelReader(SourceLayer layer)
{
    private const int HighestLevel = 5;

    private readonly Func<Feature, string>? readBridge = RoadTags.FindReader(layer, "bridge", "is_bridge");
    private readonly Func<Feature, string>? readTunnel = RoadTags.FindReader(layer, "tunnel", "is_tunnel");
    private readonly Func<Feature, string>? readLevel = RoadTags.FindReader(layer, "layer", "z_level");

    public RoadLevel Read(Feature feature)
    {
        bool isBridge = RoadTags.IsYes(readBridge?.Invoke(feature) ?? "");
        bool isTunnel = RoadTags.IsYes(readTunnel?.Invoke(feature) ?? "");
        if (ReadStatedLevel(feature) is { } stated)
            return new RoadLevel(stated, IsEnclosed: isBridge || isTunnel);
        if (isBridge)
            return new RoadLevel(1, IsEnclosed: true);
        if (isTunnel)
            return new RoadLevel(-1, IsEnclosed: true);
        return new RoadLevel(0, IsEnclosed: false);
    }

    // A field called layer just as often names the file or drawing layer that a line came from.
    private int? ReadStatedLevel(Feature feature)
    {
        if (!int.TryParse(readLevel?.Invoke(feature), CultureInfo.InvariantCulture, out int level))
            return null;
        return level is >= -HighestLevel and <= HighestLevel and not 0 ? level : null;
    }
}
