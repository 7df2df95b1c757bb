using System.Text.Json;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A value in an instance file that knows its own path, so that every complaint can name it.</summary>
internal readonly record struct InstanceValue(JsonElement Json, string File, string Path)
{
    public bool IsNull => Json.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    public InstanceValue this[string name] =>
        Json.ValueKind != JsonValueKind.Object
            ? throw Expected("an object")
            : new(
                Json.TryGetProperty(name, out var member) ? member : default,
                File,
                Path.Length == 0 ? name : $"{Path}.{name}"
            );

    public List<InstanceValue> Items()
    {
        var (file, path) = (File, Path);
        return Json.ValueKind == JsonValueKind.Array
            ? [.. Json.EnumerateArray().Select((item, i) => new InstanceValue(item, file, $"{path}[{i}]"))]
            : throw Expected("a list");
    }

    /// <summary>An id or a name; a number counts as its digits.</summary>
    public string Name() =>
        Json.ValueKind is JsonValueKind.String or JsonValueKind.Number ? Json.ToString() : throw Expected("a name");

    public decimal Amount(decimal most = 1e13m) =>
        Json.ValueKind == JsonValueKind.Number
        && Json.TryGetDecimal(out decimal amount)
        && amount >= 0
        && amount <= most
            ? amount
            : throw Expected($"a number from 0 to {most:N0}");

    public int Integer(int least, int most) =>
        Json.ValueKind == JsonValueKind.Number
        && Json.TryGetDecimal(out decimal amount)
        && amount % 1 == 0
        && amount >= least
        && amount <= most
            ? (int)amount
            : throw Expected($"a whole number from {least} to {most:N0}");

    /// <summary>The position of this name among those met so far, to which it is added if it is new.</summary>
    public int NumberIn(OrderedDictionary<string, int> met) =>
        met.TryAdd(Name(), met.Count) ? met.Count - 1 : met[Name()];

    /// <summary>The position of this name among the known ones.</summary>
    public int Among(OrderedDictionary<string, int> known, string what) => Named(Name(), known, what, "is");

    /// <summary>The position of the name under which this value stands.</summary>
    public int Named(string name, OrderedDictionary<string, int> known, string what, string verb = "is for") =>
        known.TryGetValue(name, out int position)
            ? position
            : throw Wrong(
                $"{verb} '{name}', which is not among the {what}.{Spelling.Suggest(name, known.Keys)} Add it there, or correct it"
            );

    /// <summary>An object's members, whose names must differ.</summary>
    public List<(string Name, InstanceValue Value)> Members()
    {
        var (file, path) = (File, Path);
        List<(string Name, InstanceValue Value)> members =
            Json.ValueKind == JsonValueKind.Object
                ?
                [
                    .. Json.EnumerateObject()
                        .Select(member =>
                            (member.Name, new InstanceValue(member.Value, file, $"{path}.{member.Name}"))
                        ),
                ]
                : throw Expected("an object");
        return members.CountBy(member => member.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw Wrong($"has '{twice}' twice. Keep one")
            : members;
    }

    /// <summary>Members that mean nothing here are allowed, but a slip in an optional one would change the problem in silence.</summary>
    public void RefuseMisspelt(string optional)
    {
        if (
            Members()
                .Find(member =>
                    member.Name != optional
                    && Spelling.Plain(member.Name).StartsWith(Spelling.Plain(optional)[..^2], StringComparison.Ordinal)
                )
                .Name is
            { } slip
        )
            throw Wrong($"has '{slip}', which is not known. Write '{optional}', or remove it");
    }

    public bool Flag() =>
        Json.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? Json.GetBoolean()
            : throw Expected("true or false");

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

    public InputException Expected(string what) =>
        Wrong($"{(Json.ValueKind == JsonValueKind.Undefined ? "is missing" : "is wrong")}: expected {what}");

    public InputException Wrong(string how) => new($"{File}: {(Path.Length == 0 ? "the whole file" : Path)} {how}.");
}
