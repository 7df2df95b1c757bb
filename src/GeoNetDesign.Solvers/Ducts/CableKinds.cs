namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// The kinds of cable that a duct can hold. A kind is a number of buffer tubes in use and a size. Where prices grow
/// with size there is one kind for each number of tubes; otherwise a size counts unless another has both the cheaper
/// cable and the cheaper box.
/// </summary>
internal sealed class CableKinds
{
    /// <summary>Stands where there is no cable.</summary>
    public const int None = -1;

    private readonly int[] firstForTubes;

    public CableKinds(DuctProblem problem)
    {
        MostTubes = Math.Min(problem.LargestCable, problem.TubesInDuct[0]);
        firstForTubes = new int[MostTubes + 2];
        List<int> tubesByKind = [];
        List<int> sizesByKind = [];
        for (int tubes = 1; tubes <= MostTubes; tubes++)
        {
            foreach (int size in UndominatedSizes(problem.Cables, tubes))
            {
                tubesByKind.Add(tubes);
                sizesByKind.Add(size);
            }
            firstForTubes[tubes + 1] = tubesByKind.Count;
        }
        Tubes = [.. tubesByKind];
        Sizes = [.. sizesByKind];
    }

    /// <summary>The tubes in use in each kind, the fewest first.</summary>
    public int[] Tubes { get; }

    public int[] Sizes { get; }

    public int Count => Tubes.Length;

    public int MostTubes { get; }

    /// <summary>The kinds for so many tubes run from this one, the cheapest to lay, up to that for one more.</summary>
    public int FirstFor(int tubes) => firstForTubes[tubes];

    private static IEnumerable<int> UndominatedSizes(CatalogueCable[] cables, int tubes)
    {
        var cheapestFirst = Enumerable
            .Range(0, cables.Length)
            .Where(size => cables[size].Tubes >= tubes)
            .OrderBy(size => cables[size].CostPerLength)
            .ThenBy(size => cables[size].BoxCost);
        long cheapestBox = long.MaxValue;
        foreach (int size in cheapestFirst)
        {
            if (cables[size].BoxCost < cheapestBox)
            {
                cheapestBox = cables[size].BoxCost;
                yield return size;
            }
        }
    }
}
