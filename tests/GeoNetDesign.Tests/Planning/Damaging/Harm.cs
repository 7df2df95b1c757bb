namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>What an edit does to one feature.</summary>
internal enum Harm
{
    /// <summary>A number is made a little larger.</summary>
    Raised,
    Lowered,

    /// <summary>A whole number is made larger than any size.</summary>
    Inflated,
    Emptied,

    /// <summary>An empty field is given a value.</summary>
    Filled,

    /// <summary>A text becomes one that means nothing in the design.</summary>
    Garbled,

    /// <summary>A text becomes that of another feature.</summary>
    Swapped,
    Flipped,
    Moved,

    /// <summary>A line gets a detour between its ends.</summary>
    Bent,
    Deleted,
    Doubled,
}
