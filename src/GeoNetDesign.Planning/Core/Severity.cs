namespace GeoNetDesign.Planning.Core;

internal enum Severity
{
    Note,
    Warning,
    Error,
}
