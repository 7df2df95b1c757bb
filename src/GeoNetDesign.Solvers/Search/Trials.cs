using System.Runtime.ExceptionServices;

namespace GeoNetDesign.Solvers.Search;

/// <summary>Runs numbered, independent trials on several threads, with an outcome that does not depend on how many.</summary>
internal static class Trials
{
    /// <summary>
    /// The cheapest result, the lowest number winning ties. <paramref name="usual"/> trials run without a time limit, and up
    /// to <paramref name="most"/> with one. Trial 0 always runs and must give a result; the others may give up with null.
    /// </summary>
    public static T Cheapest<T>(
        string activity,
        int usual,
        int most,
        SearchBudget effort,
        Func<int, T?> trial,
        Func<T, long> costOf
    )
        where T : class
    {
        int count = effort.FillsTime ? most : Math.Min(usual, most);
        int taken = -1,
            finished = 0;
        (T? Result, long Cost, int Number) best = (null, long.MaxValue, int.MaxValue);
        var gate = new Lock();

        void Work(int worker)
        {
            for (int n; (n = Interlocked.Increment(ref taken)) < count && n >= 0 && (n == 0 || !effort.IsSpent()); )
            {
                var result = trial(n);
                lock (gate)
                {
                    if (result is not null && (costOf(result), n).CompareTo((best.Cost, best.Number)) < 0)
                        best = (result, costOf(result), n);
                    effort.Report(activity, effort.Done((double)++finished / count));
                }
            }
        }

        effort.Report(activity, 0);
        OnThreads(Math.Min(effort.Threads, count), Work);
        return best.Result ?? throw new InvalidOperationException("The first trial gave no result.");
    }

    /// <summary>Every trial's result, in order.</summary>
    public static T[] All<T>(int count, SearchBudget effort, Func<int, T> trial)
    {
        var results = new T[count];
        int taken = -1;
        OnThreads(Math.Min(effort.Threads, count), _ =>
        {
            for (int n; (n = Interlocked.Increment(ref taken)) < count; )
                results[n] = trial(n);
        });
        return results;
    }

    public static (TFirst, TSecond) Both<TFirst, TSecond>(SearchBudget effort, Func<TFirst> first, Func<TSecond> second)
    {
        var results = All(2, effort, n => n == 0 ? (first(), default(TSecond)) : (default(TFirst), second()));
        return (results[0].Item1!, results[1].Item2!);
    }

    private static void OnThreads(int threads, Action<int> work)
    {
        try
        {
            Parallel.For(0, threads, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
