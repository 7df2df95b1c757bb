namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A postal address. Each part may be empty.</summary>
internal sealed record Address(string Street, string Number, string Unit)
{
    public static Address None { get; } = new("", "", "");

    /// <summary>As in "9 Mill Lane, Flat 2". Empty unless it has a street and a number.</summary>
    public override string ToString()
    {
        if (Street.Length == 0 || Number.Length == 0)
            return "";
        return Unit.Length > 0 ? $"{Number} {Street}, {Unit}" : $"{Number} {Street}";
    }
}
