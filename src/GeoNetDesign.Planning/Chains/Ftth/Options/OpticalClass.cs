namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The least and the greatest loss, in decibels, between which a class of optics works.</summary>
internal sealed record OpticalClass(string Name, double LeastLoss, double MostLoss)
{
    /// <summary>GPON's are from ITU-T G.984.2, and XGS-PON's from G.9807.1.</summary>
    public static IReadOnlyList<OpticalClass> All { get; } =
    [new("B+", 13, 28), new("C+", 17, 32), new("N1", 14, 29), new("N2", 16, 31)];
}
