using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Resilience;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>Finds two diverse routes from each served street to the exchanges.</summary>
internal static class PathStage
{
    private const double RoutingShareOfTime = 0.7;
    private const double BundlingShareOfTheRest = 0.3;

    public static PathChoices Solve(
        MetroInput input,
        ServedStreet[] streets,
        MetroOptions options,
        PathMethod method,
        SearchBudget budget
    )
    {
        var problem = Pose(input, streets, options);
        bool sharesTrench = method != PathMethod.Flow;
        var solved = PathSolver.Solve(problem, sharesTrench, budget.Share(RoutingShareOfTime));

        List<RoutePair[]> alternatives = [solved.Solution];
        if (method == PathMethod.Best)
        {
            var bundlingBudget = budget.Share(BundlingShareOfTheRest);
            alternatives.Add(Bundling.Improve(problem, solved.Solution, options.CoversForSolvers, bundlingBudget));
        }
        return new PathChoices(problem, alternatives, solved.LowerBound);
    }

    public static PathProblem Pose(MetroInput input, ServedStreet[] streets, MetroOptions options)
    {
        StreetLoad LoadOf(ServedStreet street) =>
            new(street.Street, MetroOptions.InTubes(street.Fibres, options.StreetTube));

        double fibreCost = Units.MoneyPerMillimetre(options.CarriedFibrePerMetre);
        return new PathProblem(input.Streets.Map, streets.Select(LoadOf), fibreCost, options.IsVaultDiverse)
        {
            Ground = options.Separation > 0 ? new StreetGround(input.Streets, streets, options.Separation) : null,
        };
    }
}
