using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>Collects objects as features, whose fields are their ids and tags.</summary>
internal sealed class OsmFeatures
{
    private const string IdField = "osm_id";

    private readonly GeometryKind kind;
    private readonly FieldList fields = new();
    private readonly List<Feature> features = [];

    public OsmFeatures(GeometryKind kind)
    {
        this.kind = kind;
        fields.Intern(IdField);
    }

    public void Add(OsmObject item, Part[] parts, string? fault = null)
    {
        List<FieldValue> values = [new FieldValue(IdField, IdOf(item))];
        foreach (var tag in item.Tags)
        {
            if (tag.Key != IdField)
                values.Add(new FieldValue(fields.Intern(tag.Key), tag.Value));
        }
        features.Add(new Feature(item.Id, parts, [.. values]) { Fault = fault });
    }

    public SourceLayer ToLayer(InputFile file, string title, string recordNoun) =>
        new($"{file.Name}, {title}", fields.ToArray(), features)
        {
            StatedCrs = "EPSG:4326",
            IsOpenStreetMap = true,
            RecordNoun = recordNoun,
            Files = [file.Path],
        };

    /// <summary>A layer that mixes the types of object says which it means, as in "w17".</summary>
    private object IdOf(OsmObject item)
    {
        if (kind == GeometryKind.Lines)
            return item.Id;
        return item.Type switch
        {
            OsmType.Node => $"n{item.Id}",
            OsmType.Way => $"w{item.Id}",
            OsmType.Relation => $"r{item.Id}",
        };
    }
}
