namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>A folder or document, whose name may come after its placemarks.</summary>
/// <param name="parent">The folder around it, or null.</param>
/// <param name="depth">How many elements are around it.</param>
internal sealed class KmlFolder(KmlFolder? parent, int depth)
{
    private string? path;

    public KmlFolder? Parent => parent;

    public int Depth => depth;

    public string Name { get; set; } = "";

    /// <summary>Whether it is the document that wraps a whole file, which is no folder to choose.</summary>
    public bool IsWholeFile { get; init; }

    /// <summary>Its name after those of the folders around it. Ask only when the whole file has been read.</summary>
    public string Path => path ??= string.Join('/', NamedAncestry().Reverse().Select(folder => folder.Name));

    /// <summary>It and the folders around it that can be chosen, from the inside out.</summary>
    public IEnumerable<KmlFolder> NamedAncestry()
    {
        for (var folder = this; folder is not null; folder = folder.Parent)
        {
            if (folder is { IsWholeFile: false, Name.Length: > 0 })
                yield return folder;
        }
    }
}
