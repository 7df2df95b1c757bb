using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Formats.Gdal;

/// <summary>
/// A PostGIS database as GDAL names it: <c>PG:host=... dbname=...</c>, or a <c>postgresql://</c> address. Its password
/// is kept apart, so that it is never stored or printed.
/// </summary>
internal sealed partial class DatabaseAddress
{
    private const string Prefix = "PG:";

    private DatabaseAddress(string withoutPassword, string? password)
    {
        WithoutPassword = withoutPassword;
        Password = password;
    }

    public string WithoutPassword { get; }

    public string? Password { get; }

    public static bool IsAddress(string text) => Start().IsMatch(text);

    public static DatabaseAddress Parse(string text)
    {
        bool hasPrefix = text.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase);
        string connection = WithoutOuterQuotes(hasPrefix ? text[Prefix.Length..].Trim() : text);
        bool isUri = connection.Contains("://", StringComparison.Ordinal) && IsAddress(connection);
        var secret = isUri ? PasswordInUri() : PasswordAmongKeys();

        var given = secret.Matches(connection).LastOrDefault(match => !match.Groups["ofKey"].Success);
        string? password = given?.Groups["password"].Value;
        if (password is not null)
            password = isUri ? Uri.UnescapeDataString(password) : Escape().Replace(password, "$1");

        string rest = secret.Replace(connection, "").Trim().TrimEnd('?', '&');
        return new DatabaseAddress(Prefix + rest, password);
    }

    /// <summary>For a message that may quote what the user typed.</summary>
    public static string HidePasswords(string message)
    {
        static string Hide(Match secret) =>
            secret.Value.Replace(secret.Groups["password"].Value, "***", StringComparison.Ordinal);

        string HideIfAny(Match secret) => secret.Groups["password"].Length > 0 ? Hide(secret) : secret.Value;
        return PasswordAmongKeys().Replace(PasswordInUri().Replace(message, HideIfAny), HideIfAny);
    }

    /// <summary>GDAL's manual writes PG:"dbname=x", and not every shell takes those quotes off.</summary>
    private static string WithoutOuterQuotes(string text) => text is ['"', .., '"'] ? text[1..^1] : text;

    [GeneratedRegex("^(pg:|postgres(ql)?://)", RegexOptions.IgnoreCase)]
    private static partial Regex Start();

    // The sslpassword is that of a key, and is only hidden.
    [GeneratedRegex(
        """
            \b(?<ofKey>ssl)?password \s* = \s*
            ( '(?<password>([^'\\]|\\.)*)' | "(?<password>[^"]*)" | (?<password>([^\s\\]|\\.)*) ) \s*
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PasswordAmongKeys();

    [GeneratedRegex(
        @"(?<=://[^:/@\s]*):(?<password>[^\s]*)(?=@)|(?<=[?&])(?<ofKey>ssl)?password=(?<password>[^&\s]*)&?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PasswordInUri();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
