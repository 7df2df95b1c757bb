using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Pon;

/// <summary>Premises, or the part of a block that goes to one cabinet.</summary>
/// <param name="Homes">How many it has.</param>
/// <param name="Area">It shares a point or a cabinet only with clients of the same number.</param>
/// <param name="FromStreet">The nodes at which a point in the street could serve it, the cheapest first.</param>
/// <param name="Indoors">Where it could have a point of its own, or null.</param>
internal sealed record PonClient(int Homes, int Area, Connection[] FromStreet, Connection? Indoors)
{
    /// <summary>The cost of its drop from a node, which has to be one of its options.</summary>
    public long DropCostFrom(int node, bool isIndoors)
    {
        if (isIndoors)
            return (long)Indoors!.Value.Cost;
        int position = 0;
        while (FromStreet[position].Node != node)
            position++;
        return (long)FromStreet[position].Cost;
    }
}
