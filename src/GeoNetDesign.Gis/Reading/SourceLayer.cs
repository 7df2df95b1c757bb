using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Reading;

/// <summary>A layer or table as a file holds it. <see cref="GisFiles"/> hands it out placed on WGS 84.</summary>
internal sealed record SourceLayer(string Name, IReadOnlyList<string> Fields, IReadOnlyList<Feature> Features)
{
    /// <summary>What the file says of its coordinate system: a code or well-known text.</summary>
    public string? StatedCrs { get; init; }

    /// <summary>Whether the format has no default system, so that stating none deserves a warning.</summary>
    public bool ShouldStateCrs { get; init; }

    /// <summary>The system that the layer was placed from.</summary>
    public CrsDefinition? Crs { get; init; }

    /// <summary>What a feature's number counts: "feature", "row", "way".</summary>
    public string RecordNoun { get; init; } = "feature";

    /// <summary>How numbers that are held as text are spelt, where the table shows it.</summary>
    public NumberStyle Numbers { get; init; }

    /// <summary>Every file on disk that was read for it.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>Choices made in reading, which the user should be able to see.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string Where(Feature feature) => $"{Name}, {RecordNoun} {feature.Number}";

    /// <summary>The first of some usual names that is a field here, in any case and punctuation.</summary>
    public string? FieldLike(params string[] usualNames) =>
        usualNames
            .Select(usual => Fields.FirstOrDefault(field => Spelling.Plain(field) == usual))
            .FirstOrDefault(found => found is not null);

    /// <summary>The field that the user named with <paramref name="flag"/>, or else one with a usual name, or null.</summary>
    public string? Field(string? named, string flag, params string[] usualNames) =>
        named is null
            ? FieldLike(usualNames)
            : Fields.FirstOrDefault(field => field == named)
                ?? FieldLike(Spelling.Plain(named))
                ?? throw new InputException(
                    $"{Name} has no field '{named}' for {flag}.{Spelling.Suggest(named, Fields)} Its fields are: {Spelling.List(Fields, 30)}."
                );

    /// <summary>Reads one field as numbers: null where it is empty, and an error where it is anything else.</summary>
    public Func<Feature, double?> NumbersIn(string field)
    {
        var style = NumberStyle.ShownBy(Features.Select(feature => feature[field])) is { DecimalMark: not null } shown
            ? shown
            : Numbers;
        return feature =>
            feature.Text(field).Length == 0 ? null
            : style.IsAmbiguous(feature[field])
                ? throw new InputException(
                    $"{Where(feature)}: {field} is '{feature.Text(field)}', which may be a decimal or thousands. Write it without a thousands separator, and not with just three decimals."
                )
            : style.Read(feature[field])
                ?? throw new InputException(
                    $"{Where(feature)}: {field} is '{feature.Text(field)}', which is not a number. Correct it or leave it empty."
                );
    }
}
