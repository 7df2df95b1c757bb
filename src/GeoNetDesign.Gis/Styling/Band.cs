namespace GeoNetDesign.Gis.Styling;

/// <summary>The numbers from one, up to but without another. Null stands for no upper end.</summary>
internal sealed record Band(double From, double? Below);
