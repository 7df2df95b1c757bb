using System.Text.Json;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.App.Instances;

/// <summary>A value in an instance file that knows its own path, so that every error can name it.</summary>
internal readonly record struct InstanceValue(JsonElement Json, string File, string Path)
{
    public const decimal LargestAmount = 1e13m;

    /// <summary>Whether the value is null or missing.</summary>
    public bool IsNull => Json.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined;

    /// <summary>A member of an object. A missing one is an error only once its value is asked for.</summary>
    public InstanceValue this[string name]
    {
        get
        {
            if (Json.ValueKind != JsonValueKind.Object)
                throw Expected("an object");
            var value = Json.TryGetProperty(name, out var member) ? member : default;
            string path = Path.Length == 0 ? name : $"{Path}.{name}";
            return new InstanceValue(value, File, path);
        }
    }

    public List<InstanceValue> Items()
    {
        if (Json.ValueKind != JsonValueKind.Array)
            throw Expected("a list");
        List<InstanceValue> items = [];
        foreach (var item in Json.EnumerateArray())
            items.Add(new InstanceValue(item, File, $"{Path}[{items.Count}]"));
        return items;
    }

    /// <summary>An object's members, whose names must differ.</summary>
    public List<Member> Members()
    {
        if (Json.ValueKind != JsonValueKind.Object)
            throw Expected("an object");
        List<Member> members = [];
        foreach (var property in Json.EnumerateObject())
        {
            var value = new InstanceValue(property.Value, File, $"{Path}.{property.Name}");
            members.Add(new Member(property.Name, value));
        }
        foreach (var (name, count) in members.CountBy(member => member.Name))
        {
            if (count > 1)
                throw Error($"has '{name}' twice. Keep one");
        }
        return members;
    }

    /// <summary>An id or a name. A number counts as its digits.</summary>
    public string Name()
    {
        if (Json.ValueKind is not (JsonValueKind.String or JsonValueKind.Number))
            throw Expected("a name");
        return Json.ToString();
    }

    public decimal Amount(decimal most = LargestAmount)
    {
        decimal? amount = NumberOrNull();
        if (amount is null || amount < 0 || amount > most)
            throw Expected($"a number from 0 to {most:N0}");
        return amount.Value;
    }

    public int Integer(int least, int most)
    {
        decimal? number = NumberOrNull();
        if (number is null || number % 1 != 0 || number < least || number > most)
            throw Expected($"a whole number from {least} to {most:N0}");
        return (int)number.Value;
    }

    public bool Flag()
    {
        if (Json.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
            throw Expected("true or false");
        return Json.GetBoolean();
    }

    /// <summary>The number of this name, which must be known. The description says where names are declared.</summary>
    public int FindIn(NameIndex known, string description) => Find(Name(), known, description, verb: "is");

    /// <summary>Numbers a list's items by one of their members, whose values must differ.</summary>
    public NameIndex IndexBy(string member)
    {
        var names = new NameIndex();
        foreach (var item in Items())
        {
            string name = item[member].Name();
            if (!names.TryAdd(name))
                throw item[member].Error($"repeats '{name}'. Give each its own");
        }
        return names;
    }

    /// <summary>
    /// Refuses a member that resembles an optional one, because such a slip would change the problem in silence.
    /// Other unknown members are allowed.
    /// </summary>
    public void RefuseMisspelt(string optional)
    {
        string stem = Spelling.Plain(optional)[..^2];
        foreach (var member in Members())
        {
            bool isSimilar = Spelling.Plain(member.Name).StartsWith(stem, StringComparison.Ordinal);
            if (isSimilar && member.Name != optional)
                throw Error($"has '{member.Name}', which is not known. Write '{optional}', or remove it");
        }
    }

    public InputException Expected(string expected)
    {
        string complaint = Json.ValueKind == JsonValueKind.Undefined ? "is missing" : "is wrong";
        return Error($"{complaint}: expected {expected}");
    }

    /// <summary>The complaint ends a sentence whose subject is this value, and has no full stop.</summary>
    public InputException Error(string complaint)
    {
        string subject = Path.Length == 0 ? "the whole file" : Path;
        return new InputException($"{File}: {subject} {complaint}.");
    }

    private decimal? NumberOrNull()
    {
        if (Json.ValueKind == JsonValueKind.Number && Json.TryGetDecimal(out decimal number))
            return number;
        return null;
    }

    private int Find(string name, NameIndex known, string description, string verb)
    {
        if (known.TryFind(name, out int number))
            return number;
        string suggestion = Spelling.Suggest(name, known.Names);
        throw Error($"{verb} '{name}', which is not among the {description}.{suggestion} Add it there, or correct it");
    }

    public readonly record struct Member(string Name, InstanceValue Value)
    {
        /// <summary>The number of the member's name, which must be known.</summary>
        public int FindNameIn(NameIndex known, string description) =>
            Value.Find(Name, known, description, verb: "is for");
    }
}
