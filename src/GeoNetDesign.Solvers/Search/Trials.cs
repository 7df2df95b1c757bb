using System.Runtime.ExceptionServices;

namespace GeoNetDesign.Solvers.Search;

/// <summary>
/// Runs numbered, independent trials on several threads, with an outcome that does not depend on how many there are.
/// </summary>
internal static class Trials
{
    /// <summary>The cheapest result. The lowest number wins a tie.</summary>
    /// <param name="activity">The name under which progress is reported.</param>
    /// <param name="usual">How many trials run without a time limit.</param>
    /// <param name="most">How many may run with one.</param>
    /// <param name="budget">The time and the threads.</param>
    /// <param name="trial">Trial 0 always runs and must give a result. The others may give up with null.</param>
    /// <param name="costOf">The cost of a result.</param>
    public static T Cheapest<T>(
        RunActivity activity,
        int usual,
        int most,
        SearchBudget budget,
        Func<int, T?> trial,
        Func<T, long> costOf
    )
        where T : class
    {
        int count = budget.FillsTime ? most : Math.Min(usual, most);
        var numbers = new TrialNumbers(count);
        var best = new BestResult<T>();
        var gate = new Lock();
        int finished = 0;

        budget.Report(activity, 0);
        OnThreads(Math.Min(budget.Threads, count), Work);
        return best.Result ?? throw new InvalidOperationException("The first trial gave no result.");

        void Work()
        {
            while (numbers.TryTake(out int number))
            {
                if (number > 0 && budget.IsSpent())
                    return;
                var result = trial(number);
                lock (gate)
                {
                    if (result is not null)
                        best.Offer(result, costOf(result), number);
                    finished++;
                    budget.Report(activity, budget.Done((double)finished / count));
                }
            }
        }
    }

    /// <summary>Every trial's result, in order.</summary>
    public static T[] All<T>(int count, SearchBudget budget, Func<int, T> trial)
    {
        var results = new T[count];
        Run(count, budget, number => results[number] = trial(number));
        return results;
    }

    /// <summary>Runs trials that have no result.</summary>
    public static void Run(int count, SearchBudget budget, Action<int> trial)
    {
        var numbers = new TrialNumbers(count);
        OnThreads(Math.Min(budget.Threads, count), () =>
        {
            while (numbers.TryTake(out int number))
                trial(number);
        });
    }

    public static (TFirst, TSecond) Both<TFirst, TSecond>(SearchBudget budget, Func<TFirst> first, Func<TSecond> second)
    {
        TFirst? firstResult = default;
        TSecond? secondResult = default;
        Run(count: 2, budget, number =>
        {
            if (number == 0)
                firstResult = first();
            else
                secondResult = second();
        });
        return (firstResult!, secondResult!);
    }

    private static void OnThreads(int threads, Action work)
    {
        try
        {
            Parallel.For(0, threads, _ => work());
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Hands out each number below a count once, to whichever thread asks.</summary>
    private sealed class TrialNumbers(int count)
    {
        private int lastTaken = -1;

        public bool TryTake(out int number)
        {
            number = Interlocked.Increment(ref lastTaken);

            // The count may be the largest integer, past which the numbers wrap round.
            return number >= 0 && number < count;
        }
    }

    private sealed class BestResult<T>
        where T : class
    {
        private long bestCost = long.MaxValue;
        private int bestNumber = int.MaxValue;

        public T? Result { get; private set; }

        public void Offer(T result, long cost, int number)
        {
            bool isBetter = cost < bestCost || (cost == bestCost && number < bestNumber);
            if (!isBetter)
                return;
            Result = result;
            bestCost = cost;
            bestNumber = number;
        }
    }
}
