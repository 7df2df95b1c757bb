using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>
/// The words by which the <c>reused</c> field of format 1 names a cost item. They are part of the format: the label
/// that a bill shows may be reworded, and these may not.
/// </summary>
/// <param name="Code">One variant of an item, or the item alone to stand for all its variants.</param>
/// <param name="Template">The words. For all variants, <c>{0}</c> marks the variant's place.</param>
internal sealed record StoredLabel(CostCode Code, string Template)
{
    private const string Slot = "{0}";

    /// <summary>Null if the code is not one that this stands for.</summary>
    public string? Write(CostCode code)
    {
        if (!Template.Contains(Slot, StringComparison.Ordinal))
            return code == Code ? Template : null;
        return code.Item == Code.Item ? Template.Replace(Slot, code.Variant, StringComparison.Ordinal) : null;
    }

    /// <summary>Null if the label does not fit the template.</summary>
    public CostCode? Read(string label)
    {
        if (Template.Split(Slot) is not [var before, var after])
            return label == Template ? Code : null;

        bool fits =
            label.Length >= before.Length + after.Length
            && label.StartsWith(before, StringComparison.Ordinal)
            && label.EndsWith(after, StringComparison.Ordinal);
        return fits ? Code.Typed(label[before.Length..^after.Length]) : null;
    }
}
