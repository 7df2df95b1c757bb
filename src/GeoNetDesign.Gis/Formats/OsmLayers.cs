using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using OsmSharp;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Offers an OpenStreetMap file as layers: roads, buildings, addresses and settlements, with their tags as fields.</summary>
internal sealed class OsmLayers(InputFile file, OsmFile osm)
{
    private readonly OrderedDictionary<string, string> fields = new() { ["osm_id"] = "osm_id" };

    public static IEnumerable<LayerOffer> Of(InputFile file, CancellationToken cancellation)
    {
        var osm = new OsmFile(file, cancellation);
        SourceLayer Places(string name, Func<OsmGeo, bool> isOne) =>
            new OsmLayers(file, osm).Read(name, isOne, asPlaces: true);
        SourceLayer Addresses() => Places("addresses", item => Tag(item, "addr:housenumber") is not null);
        SourceLayer Buildings() =>
            Places("buildings", item => Tag(item, "building") is not (null or "no"))
                is { Features.Count: > 0 } buildings
                ? buildings
            : Addresses() is { Features.Count: > 0 } addresses
                ? addresses with
                {
                    Notes = [$"{file.Name} has no buildings, so its addresses are the sites."],
                }
            : throw new InputException(
                $"{file.Name} has no buildings and no addresses. For its towns and villages, pass --sites-layer places."
            );
        return
        [
            new("roads", GeometryKind.Lines, () =>
                new OsmLayers(file, osm).Read("roads", item => Tag(item, "highway") is not null, asPlaces: false)
            ),
            new("buildings", GeometryKind.Places, Buildings),
            new("addresses", GeometryKind.Places, Addresses) { OnlyByName = true },
            new("places", GeometryKind.Places, () =>
                Places("places", item =>
                    item is Node && Tag(item, "place") is "city" or "town" or "village" or "hamlet"
                )
            )
            {
                OnlyByName = true,
            },
        ];
    }

    private static string? Tag(OsmGeo item, string key) =>
        item.Tags is not null && item.Tags.TryGetValue(key, out string value) ? value : null;

    /// <summary>Joins the ways of a multipolygon end to end, as far as they meet.</summary>
    private static List<long[]> Rings(List<long[]> ways)
    {
        List<long[]> rings = [];
        for (ways.RemoveAll(way => way.Length < 2); ways.Count > 0; )
        {
            List<long> ring = [.. ways[^1]];
            ways.RemoveAt(ways.Count - 1);
            while (ring[0] != ring[^1] && ways.Find(way => way[0] == ring[^1] || way[^1] == ring[^1]) is { } next)
            {
                ways.Remove(next);
                ring.AddRange((next[0] == ring[^1] ? next : next.Reverse()).Skip(1));
            }
            rings.Add([.. ring]);
        }
        return rings;
    }

    private SourceLayer Read(string name, Func<OsmGeo, bool> isOne, bool asPlaces)
    {
        var relations = asPlaces
            ? osm.All<Relation>(OsmGeoType.Relation).Where(r => isOne(r) && Tag(r, "type") == "multipolygon").ToList()
            : [];
        var members = relations
            .SelectMany(r => r.Members ?? [])
            .Where(m => m.Type == OsmGeoType.Way)
            .DistinctBy(m => m.Id)
            .ToDictionary(m => m.Id, _ => Array.Empty<long>());
        List<(Feature Feature, List<long[]> Ways)> shaped = [];
        foreach (var way in osm.All<Way>(OsmGeoType.Way).Where(way => way.Nodes is not null))
        {
            if (members.ContainsKey(way.Id!.Value))
                members[way.Id.Value] = way.Nodes;
            if (isOne(way))
                shaped.Add((FeatureOf(way, asPlaces), [way.Nodes]));
        }
        shaped.AddRange(
            relations.Select(r =>
                (
                    FeatureOf(r, asPlaces),
                    Rings([.. (r.Members ?? []).Where(m => m.Type == OsmGeoType.Way).Select(m => members[m.Id])])
                )
            )
        );

        long[] ids = [.. shaped.SelectMany(item => item.Ways).SelectMany(way => way).Distinct().Order()];
        var places = new GeoPoint?[ids.Length];
        List<Feature> features = [];
        foreach (var node in osm.All<Node>(OsmGeoType.Node))
        {
            if (node is not { Longitude: { } x, Latitude: { } y })
                continue;
            if (Array.BinarySearch(ids, node.Id!.Value) is >= 0 and int at)
                places[at] = new GeoPoint(x, y);
            if (asPlaces && isOne(node))
                features.Add(FeatureOf(node, asPlaces) with { Parts = [Part.At(new GeoPoint(x, y))] });
        }

        List<long> clipped = [];
        foreach (var (feature, ways) in shaped)
        {
            var located = ways.ConvertAll(way => Array.ConvertAll(way, id => places[Array.BinarySearch(ids, id)]));
            if (located.Exists(way => way.Contains(null)))
                clipped.Add(feature.Number);
            var parts = located.SelectMany(way =>
                asPlaces ? [new Part(PartKind.Ring, [.. way.OfType<GeoPoint>()])] : Pieces(way)
            );
            Part[] usable = [.. parts.Where(part => part.Points.Length > (asPlaces ? 0 : 1))];
            features.Add(
                feature with
                {
                    Parts = usable,
                    Fault = usable.Length > 0 ? null : "its nodes are not in the file",
                }
            );
        }
        return new SourceLayer($"{file.Name}, layer {name}", [.. fields.Keys], features)
        {
            StatedCrs = "EPSG:4326",
            RecordNoun = asPlaces ? "object" : "way",
            Files = [file.Path],
            Warnings =
                clipped.Count == 0
                    ? []
                    :
                    [
                        $"{file.Name}: {Spelling.Count(clipped.Count, "way")} ({Spelling.List(clipped, 3)}) lack nodes, as at the edge of an extract. Only what is in the file is used.",
                    ],
        };
    }

    /// <summary>A road is broken where nodes are missing, never drawn straight across the hole.</summary>
    private static IEnumerable<Part> Pieces(GeoPoint?[] way)
    {
        for (int start = 0, end; start < way.Length; start = end + 1)
        {
            end = Array.IndexOf(way, null, start) is >= 0 and int missing ? missing : way.Length;
            yield return new Part(PartKind.Line, [.. way[start..end].OfType<GeoPoint>()]);
        }
    }

    private Feature FeatureOf(OsmGeo item, bool withType)
    {
        // Nodes, ways and relations are numbered apart, so a layer that mixes them says which it means.
        List<FieldValue> values =
        [
            new("osm_id", withType ? $"{char.ToLowerInvariant(item.Type.ToString()[0])}{item.Id}" : item.Id!.Value),
        ];
        foreach (var tag in item.Tags.Where(tag => tag.Key != "osm_id"))
            values.Add(
                new FieldValue(
                    fields.TryGetValue(tag.Key, out string? known) ? known : fields[tag.Key] = tag.Key,
                    tag.Value
                )
            );
        return new Feature(item.Id!.Value, [], [.. values]);
    }
}
