using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// An OpenStreetMap file in any encoding. It gives one type of object in each pass, so that only what is wanted need
/// be held.
/// </summary>
internal abstract class OsmFile(InputFile file)
{
    public InputFile File => file;

    /// <summary>The message for a download that broke off, known after a pass; otherwise null.</summary>
    public string? Failure { get; private set; }

    public IEnumerable<string> Warnings => Failure is null ? EncodingWarnings : EncodingWarnings.Prepend(Failure);

    protected List<string> EncodingWarnings { get; } = [];

    /// <summary>Every copy and version of the objects of one type, in the order of the file.</summary>
    public abstract IEnumerable<OsmObject> Read(OsmType type);

    /// <summary>A server answers a query that fails midway with what it has so far, and the error.</summary>
    protected void HeedError(string error)
    {
        string evidence = $"the server reports '{ServerReply.Excerpt(error)}'";
        Failure ??= ServerReply.Incomplete(
            file.Name,
            evidence,
            "Download it again in parts, or with a longer timeout."
        );
    }

    /// <summary>Overpass also makes remarks that are harmless.</summary>
    protected void HeedRemark(string remark)
    {
        if (remark.Contains("error", StringComparison.OrdinalIgnoreCase))
            HeedError(remark);
    }
}
