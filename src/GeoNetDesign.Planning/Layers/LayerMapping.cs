using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>Turns the elements of one kind into a layer and back. <see cref="LayerMapping{T}"/> declares one.</summary>
internal abstract class LayerMapping(ElementKind kind)
{
    public ElementKind Kind => kind;

    public abstract LayerSchema Schema { get; }

    public abstract Layer Write(Network network);

    /// <param name="layer">Its fields start with those of <see cref="Schema"/>, in that order.</param>
    /// <param name="unknownWords">Is given each value that should be one of a few words, and is not.</param>
    public abstract IEnumerable<Element> Read(Layer layer, List<Violation> unknownWords);
}
