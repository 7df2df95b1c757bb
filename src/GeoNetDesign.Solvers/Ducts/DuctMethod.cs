namespace GeoNetDesign.Solvers.Ducts;

internal enum DuctMethod
{
    /// <summary>The dynamic programme under the maintenance rule, and the bundle search without it.</summary>
    Best,

    /// <summary>The paper's integer programme: the arc model under the rule, and the path model without it.</summary>
    Model,

    /// <summary>The dynamic programme, which keeps the maintenance rule whether it is asked for or not.</summary>
    DynamicProgramme,
}
