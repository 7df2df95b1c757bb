namespace GeoNetDesign.Solvers.Cover;

/// <summary>A state that a solution passes through, and the way by which it gets there.</summary>
internal readonly record struct ChosenTransition(int State, Transition Transition);
