using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Checking;

/// <summary>The verdict on a stored design: on what its fields state, and on what its geometry measures.</summary>
/// <param name="Measured">The design with its lengths as measured, and its costs as its parts come to.</param>
/// <param name="Violations">Grouped by kind and rule. Rules whose violations have a place come first.</param>
internal sealed record DesignCheck(Design Measured, IReadOnlyList<Violation> Violations)
{
    /// <param name="stated">The design as it was read.</param>
    /// <param name="unreadable">What was wrong with it before any rule could be tested.</param>
    /// <param name="chain">Its prices and rules.</param>
    public static DesignCheck Run(Design stated, IEnumerable<Violation> unreadable, IChainRules chain)
    {
        var measured = Remeasuring.Remeasure(stated, chain.Pricing(stated.Settings));
        List<Violation> violations = [.. Verifier.Verify(stated, chain)];

        if (Differs(stated.Network, measured.Network))
        {
            var told = violations.Select(WithoutDetails).ToHashSet();
            var asMeasured = Verifier.Verify(measured with { Bill = [] }, chain);
            violations.AddRange(asMeasured.Where(violation => !told.Contains(WithoutDetails(violation))));
        }

        // One edit can break a rule for every connection that passes it. The few violations with a place say most.
        var byRule = unreadable.Concat(violations).Distinct().GroupBy(violation => (violation.Layer, violation.Rule));
        var placedFirst = byRule.OrderBy(rule => rule.First().Place is null);
        return new DesignCheck(measured, [.. placedFirst.SelectMany(rule => rule)]);
    }

    private static bool Differs(Network stated, Network measured) =>
        !stated.All<Element>().SequenceEqual(measured.All<Element>(), ReferenceEqualityComparer.Instance);

    private static Violation WithoutDetails(Violation violation) => violation with { Detail = "", Place = null };
}
