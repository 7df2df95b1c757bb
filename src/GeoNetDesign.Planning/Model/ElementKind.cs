namespace GeoNetDesign.Planning.Model;

/// <summary>One kind of element, such as the cabinets of an FTTH network. Each kind is stored as one layer.</summary>
/// <param name="Name">Stored designs and messages know it by this name, so it never changes.</param>
/// <param name="Title">The name that a reader sees.</param>
/// <param name="Shape">What its elements look like on a map.</param>
/// <param name="Type">The record that its elements are.</param>
internal sealed record ElementKind(string Name, string Title, ElementShape Shape, Type Type)
{
    /// <summary>Whether its elements have costs, and so appear in the bill.</summary>
    public bool IsPriced { get; private init; }

    /// <summary>Whether it only lies around the network, and so adds nothing to its extent.</summary>
    public bool IsSurroundings { get; init; }

    /// <summary>Its name for a single element, as in "cabinet".</summary>
    public string Singular => Name[..^1];

    public static ElementKind Unpriced<T>(string name, string title, ElementShape shape)
        where T : Element => new(name, title, shape, typeof(T));

    public static ElementKind Priced<T>(string name, string title, ElementShape shape)
        where T : NetworkElement => new(name, title, shape, typeof(T)) { IsPriced = true };

    public bool Is<T>() => Type.IsAssignableTo(typeof(T));
}
