namespace GeoNetDesign.Planning.Model;

/// <summary>A file that a design was made from, and the role that it had, such as <c>roads</c>.</summary>
internal sealed record InputRecord(string Role, string Path, string Sha256);
