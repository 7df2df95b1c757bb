using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>All layers of one chain: its network as layers, and back.</summary>
internal sealed class NetworkLayers
{
    private readonly Network empty;

    /// <param name="empty">A network of the chain without any elements.</param>
    /// <param name="chainLayers">
    /// One for each of its kinds, in any order. Problems and prohibitions are added here.
    /// </param>
    public NetworkLayers(Network empty, IEnumerable<LayerMapping> chainLayers)
    {
        LayerMapping[] common =
        [
            CommonLayers.Problems(),
            CommonLayers.ForbiddenFacilities(),
            CommonLayers.ForbiddenTrenches(),
            CommonLayers.Avoided(),
        ];
        var byKind = chainLayers.Concat(common).ToDictionary(mapping => mapping.Kind);
        this.empty = empty;
        Mappings = [.. empty.Kinds.Select(kind => byKind[kind])];
    }

    /// <summary>In the order of a map, the topmost first.</summary>
    public IReadOnlyList<LayerMapping> Mappings { get; }

    public IEnumerable<LayerSchema> Schemas => Mappings.Select(mapping => mapping.Schema);

    /// <summary>The tables of the bill, which are read back only to be checked.</summary>
    public IEnumerable<LayerSchema> BillSchemas =>
        empty.BillSections() is null ? [BillLayer.Schema] : [BillLayer.Schema, BillLayer.BySection];

    /// <summary>The tables that a chain adds beside its bill, which are only written.</summary>
    public IReadOnlyList<LayerSchema> OwnTables { get; init; } = [];

    public IReadOnlyList<Layer> Write(Network network) => [.. Mappings.Select(mapping => mapping.Write(network))];

    /// <param name="layers">One for each of the <see cref="Mappings"/>, in their order.</param>
    /// <param name="unknownWords">Is given each value that should be one of a few words, and is not.</param>
    public Network Read(IEnumerable<Layer> layers, List<Violation> unknownWords)
    {
        var network = empty;
        foreach (var (mapping, layer) in Mappings.Zip(layers))
            network = network.With(mapping.Kind, mapping.Read(layer, unknownWords));
        return network;
    }
}
