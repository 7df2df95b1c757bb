namespace GeoNetDesign.Solvers.Cover;

/// <summary>A node of the logical tree: a vault, for the routes that have one and the same way on from it.</summary>
internal sealed class VaultCopy(int vault, int street, VaultCopy? onward)
{
    public const int NoStreet = -1;

    public int Vault => vault;

    /// <summary>The street by which its routes leave; <see cref="NoStreet"/> at an exchange.</summary>
    public int Street => street;

    /// <summary>The copy at the other end of that street; null at an exchange.</summary>
    public VaultCopy? Onward => onward;

    public List<VaultCopy> Incoming { get; } = [];

    /// <summary>The fibres of the routes that start here.</summary>
    public int NewFibres { get; set; }

    /// <summary>All the fibres that leave it.</summary>
    public int Fibres { get; set; }

    /// <summary>The capacity of the covers that come in, if each leaf starts with the smallest.</summary>
    public int ArrivingCapacity { get; set; }

    /// <summary>The copy whose routes come in by a street, if there is one.</summary>
    public VaultCopy? IncomingBy(int incomingStreet) => Incoming.Find(copy => copy.Street == incomingStreet);
}
