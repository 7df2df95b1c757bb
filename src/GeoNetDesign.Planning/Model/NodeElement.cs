namespace GeoNetDesign.Planning.Model;

/// <summary>Something that stands on a node, such as a closure or a cabinet.</summary>
internal abstract record NodeElement : NetworkElement
{
    public string Node { get; init; } = "";

    /// <summary>Whether it is to be built on ground of its own, which a forbidden area rules out.</summary>
    public virtual bool IsNewStructure => false;
}
