using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>A cable of the logical tree, as it lies in the streets.</summary>
/// <param name="Way">From its vault towards the exchange.</param>
/// <param name="Into">The branch that it runs into, or <see cref="LogicalCable.Exchange"/>.</param>
/// <param name="NewFibres">The fibres that enter it at its start.</param>
internal sealed record Branch(Run Way, int Into, int NewFibres);
