namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>Why <c>check</c> may pass some damage.</summary>
/// <param name="Reason">For the reader.</param>
/// <param name="Parts">Each as layer.field. A star stands for any layer, but never for a field.</param>
internal sealed record Excuse(string Reason, params string[] Parts)
{
    /// <summary>The names of the <see cref="Specimens"/> that it holds for.</summary>
    public string[] In { get; init; } = Specimens.Names;

    /// <summary>Any other harm to those parts still has to be noticed.</summary>
    public Harm[] When { get; init; } = Enum.GetValues<Harm>();

    /// <summary>Whether it speaks of what an earlier phase has built, and so excuses no first phase.</summary>
    public bool IsForLaterPhases { get; init; }

    public bool Covers(string chain, string layer, string part, Harm harm) =>
        In.Contains(chain) && When.Contains(harm) && (Parts.Contains($"{layer}.{part}") || Parts.Contains($"*.{part}"));
}
