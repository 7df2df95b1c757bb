namespace GeoNetDesign.Planning.Core;

/// <summary>How much a message matters. A problem of any severity is only shown, and never ends a run.</summary>
internal enum Severity
{
    Note,
    Warning,
    Error,
}
