namespace GeoNetDesign.Gis.Formats.Gdal;

/// <summary>What one of GDAL's programs printed, line by line.</summary>
internal sealed record GdalResult(bool Succeeded, string[] Output, string[] Messages)
{
    private const string ErrorMark = "ERROR ";

    /// <summary>The first error in GDAL's own words, or null. There may be one even if it succeeded.</summary>
    public string? FirstError
    {
        get
        {
            string? line = Array.Find(Messages, message => message.StartsWith(ErrorMark, StringComparison.Ordinal));
            if (line is null)
                return null;

            // A database's own reason follows on the next line.
            string reason = line.Split(':', 2)[^1].Trim().TrimEnd('.');
            string? detail = Messages.SkipWhile(message => message != line).ElementAtOrDefault(1);
            return reason.StartsWith("PQconnectdb", StringComparison.Ordinal) && detail is not null
                ? detail.Trim()
                : reason;
        }
    }
}
