namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Repairs what a strict JSON parser refuses, but real files hold.</summary>
internal static class LenientJson
{
    private const byte RecordSeparator = 0x1E;

    /// <summary>
    /// Blanks the record separators of a text sequence, and turns the NaN and Infinity that scripts write into null.
    /// </summary>
    public static ReadOnlySpan<byte> ToStrict(ReadOnlySpan<byte> json)
    {
        bool mayNeedRepair =
            json.Contains(RecordSeparator) || json.IndexOf("NaN"u8) >= 0 || json.IndexOf("Infinity"u8) >= 0;
        return mayNeedRepair ? Repair(json) : json;
    }

    private static ReadOnlySpan<byte> Repair(ReadOnlySpan<byte> json)
    {
        var strict = new MemoryStream(json.Length);
        bool isInString = false;
        while (!json.IsEmpty)
        {
            int nonFiniteLength = isInString ? 0 : NonFiniteLength(json);
            if (nonFiniteLength > 0)
            {
                strict.Write("null"u8);
                json = json[nonFiniteLength..];
                continue;
            }

            // An escaped character goes with its backslash, so that an escaped quote does not end the string.
            bool isEscape = isInString && json[0] == '\\' && json.Length > 1;
            int length = isEscape ? 2 : 1;
            if (json[0] == '"')
                isInString = !isInString;
            strict.Write(json[0] == RecordSeparator ? " "u8 : json[..length]);
            json = json[length..];
        }
        return strict.GetBuffer().AsSpan(0, (int)strict.Length);
    }

    /// <summary>The length of the NaN or Infinity that the text starts with, or 0.</summary>
    private static int NonFiniteLength(ReadOnlySpan<byte> json)
    {
        if (json.StartsWith("NaN"u8))
            return "NaN"u8.Length;
        if (json.StartsWith("Infinity"u8))
            return "Infinity"u8.Length;
        if (json.StartsWith("-Infinity"u8))
            return "-Infinity"u8.Length;
        return 0;
    }
}
