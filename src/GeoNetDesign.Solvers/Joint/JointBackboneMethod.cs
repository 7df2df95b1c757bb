namespace GeoNetDesign.Solvers.Joint;

/// <summary>How far a backbone is revised once its two stages are done.</summary>
internal enum JointBackboneMethod
{
    /// <summary>Only repaired and protected.</summary>
    Staged,

    /// <summary>Also annealed on its total cost.</summary>
    Joint,

    /// <summary>Annealed, and then handed to the integrated model.</summary>
    Integrated,
}
