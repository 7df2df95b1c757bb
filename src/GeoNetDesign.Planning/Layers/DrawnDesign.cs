using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>A verified design with its layers, ready to be written.</summary>
internal sealed class DrawnDesign
{
    public DrawnDesign(Design design, IReadOnlyList<Layer> networkLayers)
    {
        var roads = new Layer(CommonLayers.Roads);
        foreach (var line in design.Background)
            roads.Add(line);

        Layer[] all =
        [
            .. networkLayers,
            roads,
            BillLayer.Write(design, withTotal: false),
            .. BillLayer.WriteBySection(design),
            .. BusinessLayers.Write(design.Business),
        ];
        Design = design;
        Layers = [.. all.OrderBy(layer => layer.Schema.Kind == LayerKind.Table)];
    }

    public Design Design { get; }

    /// <summary>All that a map of the design lists: the topmost layer first, and the tables last.</summary>
    public IReadOnlyList<Layer> Layers { get; }
}
