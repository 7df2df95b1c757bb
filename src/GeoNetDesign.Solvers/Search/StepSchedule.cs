namespace GeoNetDesign.Solvers.Search;

/// <summary>The sizes of the subgradient steps of <see cref="SubgradientBound"/>.</summary>
/// <param name="First">The first step, as a part of an item's cost.</param>
/// <param name="Last">The last step, likewise.</param>
/// <param name="Damping">
/// Where many use an item their shares are small, so a step is divided by this power of their number.
/// </param>
internal readonly record struct StepSchedule(double First, double Last, double Damping)
{
    /// <summary>The step shrinks geometrically as <paramref name="done"/> goes from 0 to 1.</summary>
    public double StepAt(double done) => First * Math.Pow(Last / First, done);
}
