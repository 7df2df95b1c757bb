using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>What reading the plant needs to know of the chain that it is read for.</summary>
/// <param name="Chain">The chain's name.</param>
/// <param name="Facility">What a point of <c>--existing</c> or <c>--keep</c> is.</param>
/// <param name="Sited">The kind whose allowed sites may be given, in a file whose role is the kind's name.</param>
internal sealed record PlantKinds(string Chain, ElementKind Facility, ElementKind Sited);
