using System.Globalization;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Reads from a layer's attributes which roads pass over or under others.</summary>
internal sealed class RoadLevels(SourceLayer layer)
{
    private readonly Func<Feature, string>? bridge = RoadTags.Reader(layer, "bridge", "is_bridge");
    private readonly Func<Feature, string>? tunnel = RoadTags.Reader(layer, "tunnel", "is_tunnel");
    private readonly Func<Feature, string>? level = RoadTags.Reader(layer, "layer", "z_level");

    public (int Level, bool Enclosed) Of(Feature feature)
    {
        bool over = RoadTags.IsYes(bridge?.Invoke(feature) ?? ""),
            under = RoadTags.IsYes(tunnel?.Invoke(feature) ?? "");

        // A field called layer just as often names the file or drawing layer that a line came from.
        bool stated =
            int.TryParse(level?.Invoke(feature), CultureInfo.InvariantCulture, out int number)
            && number is >= -5 and <= 5 and not 0;
        return (
            stated ? number
            : over ? 1
            : under ? -1
            : 0,
            over || under
        );
    }
}
