namespace GeoNetDesign.Planning.Chains.Ftth.Fibres;

/// <summary>A buffer tube where it ends, and what it has been through since its exchange or cabinet.</summary>
/// <param name="CableId">The cable in which it arrives.</param>
/// <param name="Tube">Its number in that cable.</param>
/// <param name="FirstCableId">The cable in which it leaves its source.</param>
/// <param name="FirstTube">Its number in that cable.</param>
/// <param name="Metres">The length of all its cables, with their slack.</param>
/// <param name="Splices">How often it is spliced on the way.</param>
internal readonly record struct TubeEnd(
    string CableId,
    int? Tube,
    string FirstCableId,
    int? FirstTube,
    double Metres,
    int Splices
)
{
    /// <summary>A tube for a facility that stands at its source, and so is in no cable.</summary>
    public static TubeEnd AtSource { get; } =
        new(CableId: "", Tube: null, FirstCableId: "", FirstTube: null, Metres: 0, Splices: 0);
}
