using System.Globalization;

namespace GeoNetDesign.Planning.Model;

/// <summary>
/// Says what a cost item is, whatever its label. Items with the same code are the same thing to order.
/// </summary>
/// <param name="Item">The sort of thing, such as <c>splitter</c>. Stored designs hold it, so it never changes.</param>
/// <param name="Variant">Its size or type, such as <c>32</c>. Empty if it comes in one only.</param>
internal readonly record struct CostCode(string Item, string Variant = "")
{
    private const char Separator = '/';

    /// <summary>The code of one size of this item.</summary>
    public CostCode Sized(long size) => this with { Variant = size.ToString(CultureInfo.InvariantCulture) };

    /// <summary>The code of one type of this item.</summary>
    public CostCode Typed(string type) => this with { Variant = type };

    public static CostCode Parse(string text)
    {
        string[] words = text.Split(Separator, 2);
        return new CostCode(words[0], words.Length > 1 ? words[1] : "");
    }

    public override string ToString() => Variant.Length > 0 ? $"{Item}{Separator}{Variant}" : Item;
}
