namespace GeoNetDesign.Gis.Formats.Gdal;

/// <summary>One run of one of GDAL's programs.</summary>
internal sealed class GdalCall(string program, params IEnumerable<string> arguments)
{
    public string Program => program;

    public IEnumerable<string> Arguments => arguments;

    /// <summary>The lines of its standard input.</summary>
    public IEnumerable<string> Input { get; init; } = [];

    /// <summary>A database's. It goes in the program's environment, since others can see a command line.</summary>
    public string? Password { get; init; }
}
