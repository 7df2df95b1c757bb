using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>A zip of KML documents, with their icons and images.</summary>
internal static class KmzFile
{
    /// <summary>Adds every document. Where there are several, each but the main one is a folder.</summary>
    public static void AddTo(KmlContent content, InputFile file)
    {
        using var archive = new Archive(file, extension => extension == ".kml");
        var documents = archive.Files.Where(entry => entry.File.Extension == ".kml").ToList();
        foreach (var document in documents)
        {
            bool isMain = documents.Count == 1 || document.PathInArchive == "doc.kml";
            content.Add(document.File, folderName: isMain ? "" : document.File.Stem);
        }

        // The main document often does nothing but link to the others.
        var names = documents.Select(document => Path.GetFileName(document.PathInArchive));
        var packed = names.ToHashSet(StringComparer.OrdinalIgnoreCase);
        content.Links.RemoveAll(link => IsRelative(link) && packed.Contains(FileNameOf(link)));
    }

    private static bool IsRelative(string link) => !link.Contains("://", StringComparison.Ordinal);

    private static string FileNameOf(string link) => Path.GetFileName(Uri.UnescapeDataString(link).Replace('\\', '/'));
}
