using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Cover;

namespace GeoNetDesign.Planning.Chains.Metro;

internal enum PathMethod
{
    /// <summary>Sharing trench, and then bundling the routes.</summary>
    Best,
    Share,
    Flow,
}

/// <summary>The method of each stage. Naming one leaves the other at its best; <c>flow+first-fit</c> names both.</summary>
internal sealed record MetroMethod(PathMethod Path, CoverMethod Cover)
{
    public const string CoverNames = "first-fit, dp, ip";
    public const string Choices = $"best, published, a path method (flow, share) or a cover method ({CoverNames})";

    private static readonly OrderedDictionary<string, Func<MetroMethod, MetroMethod>> Known = new()
    {
        ["published"] = _ => new(PathMethod.Flow, CoverMethod.Dp),
        ["flow"] = method => method with { Path = PathMethod.Flow },
        ["share"] = method => method with { Path = PathMethod.Share },
        ["first-fit"] = method => method with { Cover = CoverMethod.FirstFit },
        ["dp"] = method => method with { Cover = CoverMethod.Dp },
        ["ip"] = method => method with { Cover = CoverMethod.Ip },
    };

    /// <param name="name">What the user asked for.</param>
    /// <param name="limitSource">Where a cover limit was set, if one was.</param>
    public static MetroMethod Parse(string name, string? limitSource) =>
        MethodName.Parse(name, new MetroMethod(PathMethod.Best, CoverMethod.Best), Known, Choices) is var method
        && (method.Cover != CoverMethod.FirstFit || limitSource is null)
            ? method
            : throw new InputException(
                $"{limitSource} sets a cover limit, which first-fit cannot keep. Remove the limit, or choose another --method."
            );
}
