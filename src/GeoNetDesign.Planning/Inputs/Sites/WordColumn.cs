namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>What a <see cref="WordField{T}"/> found.</summary>
/// <param name="Field">The field that was read, or null if there is none.</param>
/// <param name="Values">Each site's word. It is null for a hub, and where the field is empty.</param>
internal sealed record WordColumn<T>(string? Field, T?[] Values)
    where T : struct;
