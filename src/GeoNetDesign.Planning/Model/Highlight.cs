namespace GeoNetDesign.Planning.Model;

/// <summary>A figure that only some designs have, worded for a reader.</summary>
internal sealed record Highlight(string Label, string Value);
