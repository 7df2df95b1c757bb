namespace GeoNetDesign.Planning.Model;

/// <summary>An element that comes in sizes, and must be large enough for what it carries.</summary>
internal interface ICapacityLimited
{
    CapacityUse Use { get; }
}
