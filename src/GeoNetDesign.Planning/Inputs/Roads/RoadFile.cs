using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>One of a job's layers of roads.</summary>
/// <param name="Columns">Its columns.</param>
/// <param name="All">Those of every layer of roads, its own among them.</param>
internal sealed record RoadFile(LayerColumns Columns, IReadOnlyList<LayerColumns> All)
{
    private const int MostFieldsListed = 30;

    public SourceLayer Layer => Columns.Layer;

    /// <summary>A column that the user named. It is null, with a note, if only other files of roads have it.</summary>
    /// <exception cref="InputException">No file has it.</exception>
    public Column? FindNamed(string field, string flag, Findings findings)
    {
        if (Columns.Named(field) is { } column)
            return column;

        if (All.Any(other => other.Named(field) is not null))
        {
            findings.Note($"{Layer.Name} has no field '{field}', so {flag} does not apply to it.");
            return null;
        }
        throw new InputException(
            $"{Layer.Name} has no field '{field}' for {flag}.{Spelling.Suggest(field, Layer.Fields)} "
                + $"Its fields are: {Spelling.List(Layer.Fields, MostFieldsListed)}."
        );
    }
}
