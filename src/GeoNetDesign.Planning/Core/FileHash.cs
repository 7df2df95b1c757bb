using System.Security.Cryptography;

namespace GeoNetDesign.Planning.Core;

internal static class FileHash
{
    /// <summary>In lower-case hexadecimal. The file may be open in another program.</summary>
    public static string Sha256(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }
}
