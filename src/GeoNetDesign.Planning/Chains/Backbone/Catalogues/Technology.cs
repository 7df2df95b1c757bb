namespace GeoNetDesign.Planning.Chains.Backbone.Catalogues;

/// <summary>A way of putting traffic on a fibre, such as SONET.</summary>
internal sealed record Technology(string Name, double GbpsPerFibre);
