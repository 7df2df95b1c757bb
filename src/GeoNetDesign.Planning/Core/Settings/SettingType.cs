namespace GeoNetDesign.Planning.Core.Settings;

internal enum SettingType
{
    Number,
    Integer,

    /// <summary>A text that holds a number and its unit.</summary>
    Length,
    Text,
    Boolean,
    Choice,

    /// <summary>A list of texts.</summary>
    Texts,

    /// <summary>A list of numbers.</summary>
    Numbers,

    /// <summary>A list of entries with the same keys.</summary>
    Catalogue,
}
