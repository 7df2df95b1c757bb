namespace GeoNetDesign.Planning.App.Instances;

/// <summary>Numbers the names in an instance file from 0, in the order in which they are first met.</summary>
internal sealed class NameIndex
{
    private readonly OrderedDictionary<string, int> numbers = [];

    public int Count => numbers.Count;

    public IEnumerable<string> Names => numbers.Keys;

    public string this[int number] => numbers.GetAt(number).Key;

    /// <summary>Returns false if the name has a number already.</summary>
    public bool TryAdd(string name) => numbers.TryAdd(name, numbers.Count);

    public int GetOrAdd(string name)
    {
        TryAdd(name);
        return numbers[name];
    }

    public bool TryFind(string name, out int number) => numbers.TryGetValue(name, out number);
}
