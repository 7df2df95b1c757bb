namespace GeoNetDesign.Cli;

internal enum ExitCode
{
    Done = 0,
    Violations = 1,
    BadInput = 2,
    NoDesign = 3,
    Fault = 70,
    Cancelled = 130,
}
