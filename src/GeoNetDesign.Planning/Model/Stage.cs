namespace GeoNetDesign.Planning.Model;

/// <summary>One step of a chain, which solves one problem.</summary>
/// <param name="Name">Its name in the summary.</param>
/// <param name="Decides">What its cost is for, in words.</param>
internal sealed record Stage(string Name, string Decides);
