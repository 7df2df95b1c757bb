namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>What a building of some use counts as.</summary>
internal enum UseClass
{
    /// <summary>One home, however large.</summary>
    House,

    /// <summary>As many homes as its floor holds.</summary>
    Homes,

    /// <summary>A house if it is no larger than one, and otherwise homes.</summary>
    Residential,
    Business,

    /// <summary>It needs no connection, as a shed does not.</summary>
    Nothing,
}
