namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// A cable as a duct sees it: its modules in use and its size. Where prices grow with size there is one kind for each number of
/// modules; otherwise a size counts unless another has both the cheaper cable and the cheaper box.
/// </summary>
internal sealed class CableKinds
{
    private readonly int[] first;

    public CableKinds(DuctProblem problem)
    {
        List<(int Modules, int Size)> kinds = [];
        first = new int[Math.Min(problem.Largest, problem.Active[0]) + 2];
        for (int modules = 1; modules < first.Length - 1; modules++)
        {
            long cheapestBox = long.MaxValue;
            foreach (
                var (size, cable) in problem
                    .Cables.Index()
                    .Where(each => each.Item.Modules >= modules)
                    .OrderBy(each => (each.Item.CostPerLength, each.Item.BoxCost))
            )
            {
                if (cable.BoxCost < cheapestBox)
                    kinds.Add((modules, size));
                cheapestBox = Math.Min(cheapestBox, cable.BoxCost);
            }
            first[modules + 1] = kinds.Count;
        }
        (Modules, Sizes) = ([.. kinds.Select(kind => kind.Modules)], [.. kinds.Select(kind => kind.Size)]);
    }

    /// <summary>By kind, the fewest first.</summary>
    public int[] Modules { get; }

    public int[] Sizes { get; }

    public int Count => Modules.Length;

    public int MostModules => first.Length - 2;

    /// <summary>The kinds for so many modules run from this one, the cheapest to lay, up to that for one more.</summary>
    public int FirstFor(int modules) => first[modules];
}
