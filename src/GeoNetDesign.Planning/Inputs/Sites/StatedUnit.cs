using System.Text.RegularExpressions;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A unit that the name of a demand field may state.</summary>
/// <param name="Name">How a message names it.</param>
/// <param name="InName">Finds it in a field's name.</param>
/// <param name="Size">How much of the chain's own unit it is.</param>
internal sealed record StatedUnit(string Name, Regex InName, double Size);
