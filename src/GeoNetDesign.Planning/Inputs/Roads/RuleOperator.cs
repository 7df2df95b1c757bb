namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>How a <see cref="RoadRule"/> compares an attribute with its values.</summary>
internal enum RuleOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
