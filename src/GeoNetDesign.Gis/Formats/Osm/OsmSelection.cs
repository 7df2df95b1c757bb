using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Picks objects from a file, each once and in its latest state. Merged extracts, Overpass's answers and history files
/// list an object several times.
/// </summary>
internal sealed class OsmSelection(OsmFile osm)
{
    private int repeatedCount;

    /// <param name="type">The type to pick from.</param>
    /// <param name="isWanted">Whether to pick an object.</param>
    /// <param name="visit">Sees every copy of every object of the type, once.</param>
    public List<OsmObject> Pick(OsmType type, Func<OsmObject, bool> isWanted, Action<OsmObject>? visit = null)
    {
        List<OsmObject> picked = [];
        long lastId = long.MinValue;
        bool mayRepeat = false;
        foreach (var item in osm.Read(type))
        {
            visit?.Invoke(item);
            mayRepeat |= item.Id <= lastId;
            lastId = item.Id;
            if (isWanted(item))
                picked.Add(item);
        }

        // Most files are in order of id, which proves that nothing is repeated and saves a second pass.
        if (mayRepeat && picked.Count > 0)
            picked = MergeCopies(type, picked);
        return picked.FindAll(item => !item.IsDeleted && isWanted(item));
    }

    public IEnumerable<string> Notes()
    {
        if (repeatedCount == 0)
            yield break;
        string objects = Spelling.Count(repeatedCount, "object");
        yield return $"{osm.File.Name} lists {objects} more than once. Each counts once, in its latest state.";
    }

    /// <summary>Another copy may lack the tags for which an object was picked, so all are read again.</summary>
    private List<OsmObject> MergeCopies(OsmType type, List<OsmObject> picked)
    {
        var pickedIds = picked.Select(item => item.Id).ToHashSet();
        HashSet<long> repeatedIds = [];
        OrderedDictionary<long, OsmObject> merged = [];
        foreach (var item in osm.Read(type).Where(item => pickedIds.Contains(item.Id)))
        {
            if (merged.TryAdd(item.Id, item))
                continue;
            merged[item.Id] = merged[item.Id].Merge(item);
            repeatedIds.Add(item.Id);
        }
        repeatedCount += repeatedIds.Count;
        return [.. merged.Values];
    }
}
