using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>The layers that every chain has.</summary>
internal static class CommonLayers
{
    public static LayerSchema Roads { get; } =
        new("roads", "Roads", LayerKind.Lines, [])
        {
            Group = LayerGroups.Background,
            Style = CommonStyles.Roads,
            IsBackground = true,
            IsOptional = true,
        };

    /// <summary>A chain may add fields of its own.</summary>
    public static LayerMapping<Trench> Trenches(Style style) =>
        new LayerMapping<Trench>(Trench.Kind, style)
            .LinkFields()
            .Word("kind", trench => trench.Construction, StoredWords.Word)
            .Length()
            .Real("cost_per_m", trench => trench.CostPerMetre)
            .Real("cost", trench => trench.Cost)
            .Flag("to_site", trench => trench.IsToSite)
            .Flag("locked", trench => trench.IsLocked)
            .Flag("forbidden", trench => trench.IsForbidden);

    public static LayerMapping<MarkedProblem> Problems() =>
        new LayerMapping<MarkedProblem>(MarkedProblem.Kind, CommonStyles.Problems)
            .Id()
            .Word("severity", problem => problem.Severity, StoredWords.Word)
            .Text("message", problem => problem.Message);

    public static LayerMapping<ForbiddenFacility> ForbiddenFacilities() =>
        new LayerMapping<ForbiddenFacility>(ForbiddenFacility.Kind, CommonStyles.ForbiddenFacilities)
        {
            IsOptional = true,
        }
            .Id()
            .Text("layer", facility => facility.KindName);

    public static LayerMapping<ForbiddenTrench> ForbiddenTrenches() =>
        new LayerMapping<ForbiddenTrench>(ForbiddenTrench.Kind, CommonStyles.ForbiddenTrenches) { IsOptional = true }
            .Id()
            .WordOrNull<Construction>("kind", trench => trench.Construction, StoredWords.Word);

    public static LayerMapping<AvoidedLine> Avoided() =>
        new LayerMapping<AvoidedLine>(AvoidedLine.Kind, CommonStyles.Avoided) { IsOptional = true }
            .Id()
            .Text("name", line => line.Name)
            .Integer("area", line => line.AreaNumber)
            .Word("effect", line => line.Effect, StoredWords.Word)
            .Real("factor", line => line.Factor)
            .Real("surcharge", line => line.Surcharge);
}
