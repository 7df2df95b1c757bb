using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Model;

/// <summary>A building that trenches keep clear of.</summary>
internal sealed record BuildingOutline : AreaElement
{
    public static ElementKind Kind { get; } =
        ElementKind.Unpriced<BuildingOutline>("buildings", "Buildings", ElementShape.Area) with
        {
            IsSurroundings = true,
        };
}
