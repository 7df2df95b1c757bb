namespace GeoNetDesign.Solvers.Search;

/// <summary>An array whose edits can be taken back, so that a search can try a move and then keep it or not.</summary>
internal sealed class UndoArray<T>(int length, T start)
    where T : struct
{
    private readonly List<Change> changes = [];
    private T[] items = [.. Enumerable.Repeat(start, length)];

    public int Length => items.Length;

    public ref readonly T this[int index] => ref items[index];

    /// <summary>The reference is good until the array grows.</summary>
    public ref T Edit(int index)
    {
        changes.Add(new Change(index, items[index]));
        return ref items[index];
    }

    public void Grow() => Array.Resize(ref items, 2 * items.Length + 1);

    public void Keep() => changes.Clear();

    public void Undo()
    {
        for (int i = changes.Count - 1; i >= 0; i--)
            items[changes[i].Index] = changes[i].Before;
        changes.Clear();
    }

    private readonly record struct Change(int Index, T Before);
}
