using GeoNetDesign.Planning.Chains.Backbone.Model;

namespace GeoNetDesign.Planning.Chains.Backbone.Catalogues;

/// <summary>A multiplexer within one technology, or a converter between two.</summary>
/// <param name="From">The name of the technology that it takes in.</param>
/// <param name="To">The name of the technology that it sends on.</param>
/// <param name="Cost">It is paid once for each shelter that has it.</param>
/// <param name="Delay">What it adds to each connection that passes it.</param>
internal sealed record EquipmentOffer(string From, string To, double Cost, double Delay)
{
    public EquipmentType Type => EquipmentType.Between(From, To);
}
