using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Holds the sites to as many attributes as a design can store, before any time is spent on it.</summary>
internal static class AttributeLimit
{
    /// <summary>
    /// Nobody can take the tags out of an OpenStreetMap file, so there the rarest are left out instead.
    /// </summary>
    /// <exception cref="InputException">The layers have too many between them.</exception>
    public static List<SourceLayer> Apply(List<SourceLayer> layers, Findings findings)
    {
        if (layers.Sum(layer => layer.Fields.Count) <= ServedSite.MostAttributes)
            return layers;

        int share = ServedSite.MostAttributes / layers.Count;
        var kept = layers.ConvertAll(layer =>
            layer.IsOpenStreetMap ? WithCommonestTags(layer, share, findings) : layer
        );
        int count = kept.SelectMany(FieldOfEachValue).Distinct().Count();
        if (count <= ServedSite.MostAttributes)
            return kept;

        throw new InputException(
            $"{Spelling.List(layers.Select(layer => layer.Name))}: the sites have {count:N0} attributes, "
                + $"and a GeoPackage holds about {ServedSite.MostAttributes:N0}. Remove those that you do not need."
        );
    }

    private static IEnumerable<string> FieldOfEachValue(SourceLayer layer) =>
        layer.Features.SelectMany(feature => feature.Values).Select(value => value.Field);

    private static SourceLayer WithCommonestTags(SourceLayer layer, int most, Findings findings)
    {
        if (layer.Fields.Count <= most)
            return layer;

        var commonestFirst = FieldOfEachValue(layer).CountBy(field => field).OrderByDescending(count => count.Value);
        var kept = commonestFirst.Take(most).Select(count => count.Key).ToHashSet();
        findings.Warn($"{layer.Name}: of its {layer.Fields.Count:N0} tags, the sites keep the commonest {most:N0}.");

        Feature Trimmed(Feature feature) =>
            feature with
            {
                Values = Array.FindAll(feature.Values, tag => kept.Contains(tag.Field)),
            };
        return layer with
        {
            Fields = [.. layer.Fields.Where(kept.Contains)],
            Features = [.. layer.Features.Select(Trimmed)],
        };
    }
}
