namespace GeoNetDesign.Gis.Features;

/// <summary>A layer that a file holds, not read yet.</summary>
/// <param name="Name">What the user calls it to choose it.</param>
/// <param name="Kind">What it holds, or null where only reading would tell.</param>
/// <param name="Read">Reads it in the file's own coordinates, with a fault on each feature that cannot be read.</param>
internal sealed record AvailableLayer(string Name, GeometryKind? Kind, Func<SourceLayer> Read)
{
    /// <summary>Whether it is taken only when it is asked for by name.</summary>
    public bool OnlyByName { get; init; }
}
