namespace GeoNetDesign.Solvers.Relay;

/// <summary>Numbers the orders in which <see cref="PairByPair"/> can take the pairs, to try them all.</summary>
internal static class PairOrders
{
    // The factorial of any more does not fit in an integer.
    private const int MostCountablePairs = 12;

    /// <summary>How many orders there are, or <see cref="int.MaxValue"/> if more than that.</summary>
    public static int Count(int pairs)
    {
        if (pairs > MostCountablePairs)
            return int.MaxValue;
        int factorial = 1;
        for (int i = 2; i <= pairs; i++)
            factorial *= i;
        return factorial;
    }

    /// <summary>The order with the given number. Each of the number's mixed-radix digits picks the next pair.</summary>
    public static int[] Numbered(int pairs, int number)
    {
        List<int> remaining = [.. Enumerable.Range(0, pairs)];
        int[] order = new int[pairs];
        for (int i = 0; i < pairs; i++)
        {
            int pick = number % remaining.Count;
            number /= remaining.Count;
            order[i] = remaining[pick];
            remaining.RemoveAt(pick);
        }
        return order;
    }
}
