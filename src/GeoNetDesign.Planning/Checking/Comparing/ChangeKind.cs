namespace GeoNetDesign.Planning.Checking.Comparing;

internal enum ChangeKind
{
    Added,
    Removed,
    Changed,
    Same,
}
