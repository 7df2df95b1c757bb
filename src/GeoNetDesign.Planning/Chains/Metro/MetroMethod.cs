using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Cover;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>
/// The method of each stage. Naming one leaves the other at its best, and <c>flow+first-fit</c> names both.
/// </summary>
internal sealed record MetroMethod(PathMethod Path, CoverMethod Cover)
{
    public const string CoverNames = "first-fit, dp, ip";
    public const string Choices = $"best, published, a path method (flow, share) or a cover method ({CoverNames})";

    private static readonly MetroMethod Best = new(PathMethod.Best, CoverMethod.Best);

    private static readonly OrderedDictionary<string, Func<MetroMethod, MetroMethod>> Known = new()
    {
        ["published"] = _ => new MetroMethod(PathMethod.Flow, CoverMethod.Dp),
        ["flow"] = method => method with { Path = PathMethod.Flow },
        ["share"] = method => method with { Path = PathMethod.Share },
        ["first-fit"] = method => method with { Cover = CoverMethod.FirstFit },
        ["dp"] = method => method with { Cover = CoverMethod.Dp },
        ["ip"] = method => method with { Cover = CoverMethod.Ip },
    };

    public static IReadOnlyList<string> Names => ["best", .. Known.Keys];

    /// <param name="name">What the user asked for.</param>
    /// <param name="limitSource">Where a cover limit was set, if one was.</param>
    public static MetroMethod Parse(string name, string? limitSource)
    {
        var method = MethodName.Parse(name, Best, Known, Choices);
        if (method.Cover == CoverMethod.FirstFit && limitSource is not null)
        {
            throw new InputException(
                $"{limitSource} sets a cover limit, which first-fit cannot keep. "
                    + "Remove the limit, or choose another --method."
            );
        }
        return method;
    }
}
