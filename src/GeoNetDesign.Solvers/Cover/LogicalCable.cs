namespace GeoNetDesign.Solvers.Cover;

/// <summary>A branch of the logical tree, as the cover problem sees it.</summary>
/// <param name="Into">The cable that it runs into, or <see cref="Exchange"/>.</param>
/// <param name="Vault">The physical vault where it starts. Several cables may start at one vault.</param>
/// <param name="Length">In the unit by which covers are priced.</param>
/// <param name="NewFibres">The fibres that enter it from the street, at its start.</param>
internal readonly record struct LogicalCable(int Into, int Vault, double Length, int NewFibres)
{
    /// <summary>Stands for the onward cable of one that ends at an exchange.</summary>
    public const int Exchange = -1;
}
