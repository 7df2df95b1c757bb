namespace GeoNetDesign.Solvers.Search;

/// <summary>
/// Numbered items that come and go. What was done since the last <see cref="Keep"/> can be taken back.
/// </summary>
internal sealed class UndoPool<T>
    where T : struct
{
    private readonly UndoArray<T> items = new(length: 0, start: default);
    private readonly Stack<int> free = [];
    private readonly List<int> added = [];
    private readonly List<int> removed = [];
    private int numbersUsed;

    public ref readonly T this[int number] => ref items[number];

    public ref T Edit(int number) => ref items.Edit(number);

    public int Add(T item)
    {
        if (!free.TryPop(out int number))
        {
            number = numbersUsed++;
            if (number == items.Length)
                items.Grow();
        }
        added.Add(number);
        items.Edit(number) = item;
        return number;
    }

    /// <summary>Its number is not given out again until the removal is kept.</summary>
    public void Remove(int number) => removed.Add(number);

    public void Keep()
    {
        items.Keep();
        Release(removed);
    }

    public void Undo()
    {
        items.Undo();
        Release(added);
    }

    private void Release(List<int> numbers)
    {
        foreach (int number in numbers)
            free.Push(number);
        added.Clear();
        removed.Clear();
    }
}
