using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Costing;

internal static class Catalogues
{
    /// <summary>The price of a cable size. Null for one that is not on offer.</summary>
    public static double? PriceOf(this IEnumerable<CableSize> sizes, double fibres)
    {
        foreach (var size in sizes)
        {
            if (size.Fibres == fibres)
                return size.CostPerLength;
        }
        return null;
    }
}
