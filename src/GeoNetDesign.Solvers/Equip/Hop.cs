namespace GeoNetDesign.Solvers.Equip;

/// <summary>One signal on one link. It may be the first or the last hop of that signal.</summary>
internal readonly record struct Hop(int Signal, int Link, int From, int To, bool IsFirst, bool IsLast, long Load);
