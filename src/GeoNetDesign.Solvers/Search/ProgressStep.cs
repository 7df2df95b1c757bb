namespace GeoNetDesign.Solvers.Search;

/// <summary>How far a named piece of work has come, from 0 to 1.</summary>
internal readonly record struct ProgressStep(RunActivity Activity, double Done);
