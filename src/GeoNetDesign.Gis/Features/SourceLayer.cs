using System.Globalization;
using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Features;

/// <summary>
/// A layer or table as a file holds it. <see cref="Reading.GisFiles"/> hands it out reprojected to WGS 84.
/// </summary>
internal sealed record SourceLayer(string Name, IReadOnlyList<string> Fields, IReadOnlyList<Feature> Features)
{
    private const int MaxListedFields = 30;

    /// <summary>What the file says of its coordinate system: a code or well-known text.</summary>
    public string? StatedCrs { get; init; }

    /// <summary>Whether the format has no default system, so that stating none deserves a warning.</summary>
    public bool ShouldStateCrs { get; init; }

    /// <summary>The system that the layer was reprojected from.</summary>
    public CrsDefinition? Crs { get; init; }

    /// <summary>Whether it comes straight from an OpenStreetMap file, so that its fields are tags.</summary>
    public bool IsOpenStreetMap { get; init; }

    /// <summary>What a feature's number counts: "feature", "row", "way".</summary>
    public string RecordNoun { get; init; } = "feature";

    /// <summary>How numbers that are held as text are spelt, where the table shows it.</summary>
    public NumberStyle Numbers { get; init; }

    /// <summary>
    /// The names of a table's columns in order, with the empty ones and that of the geometry, which are no fields.
    /// </summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>The address points of an OpenStreetMap file, which come with its layer of buildings.</summary>
    public SourceLayer? AddressPoints { get; init; }

    /// <summary>Every file on disk that was read for it.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Choices made in reading, which the user should be able to see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Names a feature in a message, as in "sites.csv, row 7".</summary>
    public string Describe(Feature feature) => $"{Name}, {RecordNoun} {feature.Number}";

    /// <summary>The first of some usual names that is a field here, in any case and punctuation.</summary>
    public string? FindField(params string[] usualNames)
    {
        foreach (string usual in usualNames)
        {
            foreach (string field in Fields)
            {
                if (Spelling.Plain(field) == usual)
                    return field;
            }
        }
        return null;
    }

    /// <summary>
    /// The field that the user gave with <paramref name="flag"/>, by its name or by the number of its column, or else
    /// one with a usual name, or null.
    /// </summary>
    public string? ResolveField(string? named, string flag, params string[] usualNames)
    {
        if (named is null)
            return FindField(usualNames);
        if (Fields.Contains(named))
            return named;
        if (FindField(Spelling.Plain(named)) is { } similar)
            return similar;
        if (FindByNumber(named) is { } numbered)
            return numbered;

        string suggestion = Spelling.Suggest(named, Fields);
        string fields = Spelling.List(Fields, MaxListedFields);
        throw new InputException($"{Name} has no field '{named}' for {flag}.{suggestion} Its fields are: {fields}.");
    }

    /// <summary>The number, counted from 1, if that is what the user gave in place of a field's name.</summary>
    public static int? ParseColumnNumber(string named) =>
        int.TryParse(named, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private string? FindByNumber(string named)
    {
        if (ParseColumnNumber(named) is not { } number)
            return null;
        string? column = (Columns ?? Fields).ElementAtOrDefault(number - 1);
        return Fields.Contains(column) ? column : null;
    }
}
