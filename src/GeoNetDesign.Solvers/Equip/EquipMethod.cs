namespace GeoNetDesign.Solvers.Equip;

internal enum EquipMethod
{
    /// <summary>Tabu search from several starts with wider moves, then a bound or the integer model.</summary>
    Best,

    /// <summary>The thesis's tabu search (NLTS-TS).</summary>
    Tabu,

    /// <summary>The delay bound heuristic.</summary>
    Dbh,

    /// <summary>The delay bound equipment saver heuristic.</summary>
    Dbesh,

    /// <summary>The SONET heuristic.</summary>
    Sh,

    /// <summary>Trunk moves from the cheapest of all starts: enough to compare two problems.</summary>
    Quick,
}
