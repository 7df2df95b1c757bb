using GeoNetDesign.Gis.Writing;

namespace GeoNetDesign.Planning.Layers;

/// <summary>One field of a layer, tied to one property of its elements.</summary>
/// <param name="Field">The stored name and type.</param>
/// <param name="Write">Gives the property as a stored value.</param>
/// <param name="TryRead">Sets the property from a stored value. False if that is a word with no meaning here.</param>
internal sealed record Column<T>(Field Field, Func<T, object?> Write, Func<T, object?, bool> TryRead);
