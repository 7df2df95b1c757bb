using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Costing;

internal static class Catalogues
{
    /// <summary>Null for a size that is not on offer.</summary>
    public static double? PriceOf(this IEnumerable<CableSize> sizes, double fibres) =>
        sizes.Where(size => size.Fibres == fibres).Select(size => (double?)size.CostPerLength).FirstOrDefault();
}
