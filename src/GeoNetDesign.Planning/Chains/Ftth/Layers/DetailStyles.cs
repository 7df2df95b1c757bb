using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Planning.Chains.Ftth.Layers;

/// <summary>The styles in which an estimate and a design for construction differ.</summary>
internal sealed record DetailStyles(
    Style Sites,
    Style Points,
    Style Closures,
    Style Cables,
    Style Drops,
    Style Trenches
);
