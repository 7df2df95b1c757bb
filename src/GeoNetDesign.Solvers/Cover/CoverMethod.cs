namespace GeoNetDesign.Solvers.Cover;

internal enum CoverMethod
{
    /// <summary>The optimum with each vault paid once, proven if the budget allows.</summary>
    Best,

    /// <summary>The papers' baseline, blind to prices.</summary>
    FirstFit,

    /// <summary>The papers' dynamic programme, in which each copy of a vault pays in full.</summary>
    Dp,

    /// <summary>The papers' integer programme.</summary>
    Ip,
}
