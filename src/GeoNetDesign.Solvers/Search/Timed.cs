namespace GeoNetDesign.Solvers.Search;

internal readonly record struct Timed<T>(T Result, TimeSpan Took);
