namespace GeoNetDesign.Solvers.Cover;

/// <summary>One way to splice some covers into a new, larger one.</summary>
/// <param name="Change">The new cover less those that go into it.</param>
/// <param name="Fibres">The capacity that is spliced.</param>
/// <param name="Room">What is left of the new cover, and so the gain in capacity.</param>
/// <param name="PriceChange">The price of the new cover less that of those that go into it.</param>
internal readonly record struct SpliceOption(Covering Change, int Fibres, int Room, long PriceChange);
