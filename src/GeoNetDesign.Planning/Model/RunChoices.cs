namespace GeoNetDesign.Planning.Model;

/// <summary>The choices of a run that are not settings.</summary>
internal sealed record RunChoices(string Method, long Seed, TimeSpan? TimeLimit, IReadOnlyList<string> HubIds);
