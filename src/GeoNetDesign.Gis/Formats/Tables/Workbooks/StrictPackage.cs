using System.IO.Compression;
using System.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>
/// ExcelDataReader does not know Excel's "Strict Open XML", whose cells differ only in the names of their namespaces.
/// </summary>
internal static class StrictPackage
{
    private const string StrictCells = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string UsualCells = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private const string UsualLinks = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // The namespaces are declared on a part's first element.
    private const int HeadBytes = 4096;

    public static bool IsStrict(ZipArchiveEntry workbook)
    {
        using var content = workbook.Open();
        return ReadHead(content).Contains(StrictCells, StringComparison.Ordinal);
    }

    /// <summary>A copy of the package with the usual namespaces.</summary>
    public static byte[] ToUsual(ZipArchive strict, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        using (var usual = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var part in strict.Entries)
            {
                using var source = new CancellableStream(part.Open(), cancellation);
                using var target = usual.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                string head = ReadHead(source)
                    .Replace(StrictCells, UsualCells, StringComparison.Ordinal)
                    .Replace(StrictLinks, UsualLinks, StringComparison.Ordinal);
                target.Write(Encoding.Latin1.GetBytes(head));
                source.CopyTo(target);
            }
        }
        return bytes.ToArray();
    }

    /// <summary>Latin-1 keeps every byte as it is.</summary>
    private static string ReadHead(Stream content)
    {
        byte[] head = new byte[HeadBytes];
        int length = content.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return Encoding.Latin1.GetString(head, 0, length);
    }
}
