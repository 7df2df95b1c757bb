using System.Text.Json;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Instances;

/// <summary>A value in an instance file that knows its own path, so that every complaint can name it.</summary>
internal readonly record struct InstanceValue(JsonElement Json, string File, string Path)
{
    public bool IsNull => Json.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    public InstanceValue this[string name] => Json.ValueKind != JsonValueKind.Object ? throw Expected("an object")
        : new(Json.TryGetProperty(name, out var member) ? member : default, File, Path.Length == 0 ? name : $"{Path}.{name}");

    public List<InstanceValue> Items()
    {
        var (file, path) = (File, Path);
        return Json.ValueKind == JsonValueKind.Array
            ? [.. Json.EnumerateArray().Select((item, i) => new InstanceValue(item, file, $"{path}[{i}]"))] : throw Expected("a list");
    }

    /// <summary>An id or a name; a number counts as its digits.</summary>
    public string Name() => Json.ValueKind is JsonValueKind.String or JsonValueKind.Number ? Json.ToString() : throw Expected("a name");

    public decimal Amount(decimal most = 1e13m) => Json.ValueKind == JsonValueKind.Number && Json.TryGetDecimal(out decimal amount) && amount >= 0 && amount <= most
        ? amount : throw Expected($"a number from 0 to {most:N0}");

    public int Whole(int least, int most) => Json.ValueKind == JsonValueKind.Number && Json.TryGetDecimal(out decimal amount) && amount % 1 == 0 && amount >= least && amount <= most
        ? (int)amount : throw Expected($"a whole number from {least} to {most:N0}");

    /// <summary>The position of this name among those met so far, to which it is added if it is new.</summary>
    public int NumberIn(OrderedDictionary<string, int> met) => met.TryAdd(Name(), met.Count) ? met.Count - 1 : met[Name()];

    /// <summary>The position of this name among the known ones.</summary>
    public int Among(OrderedDictionary<string, int> known, string what) => known.TryGetValue(Name(), out int position) ? position
        : throw Wrong($"is '{Name()}', which is not among the {what}.{Spelling.Suggest(Name(), known.Keys)} Add it there, or correct it");

    /// <summary>Numbers the names of a list's items, which must differ.</summary>
    public OrderedDictionary<string, int> Names(string member)
    {
        OrderedDictionary<string, int> names = [];
        foreach (var name in Items().Select(item => item[member]))
        {
            if (!names.TryAdd(name.Name(), names.Count))
                throw name.Wrong($"repeats '{name.Name()}'. Give each its own");
        }
        return names;
    }

    public InputException Expected(string what) => Wrong($"{(Json.ValueKind == JsonValueKind.Undefined ? "is missing" : "is wrong")}: expected {what}");

    public InputException Wrong(string how) => new($"{File}: {(Path.Length == 0 ? "the whole file" : Path)} {how}.");
}
