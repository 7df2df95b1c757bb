namespace GeoNetDesign;

/// <summary>A design cannot be made, read or saved. The message names the file, the record and the remedy.</summary>
public sealed class DesignException : Exception
{
    internal DesignException(Exception cause, bool isInfeasible)
        : base(cause.Message, cause) => IsInfeasible = isInfeasible;

    /// <summary>
    /// True if the input is sound but no design keeps its rules; false if a file or a setting is at fault.
    /// </summary>
    public bool IsInfeasible { get; }
}
