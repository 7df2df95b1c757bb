using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// The thesis's integer model (rows 6.1 to 6.13), with cables bought by the stretch and shelters that ends may be given. It starts
/// from a known solution.
/// </summary>
internal sealed class EquipModel
{
    private const int MostHeavy = 5;

    private readonly Hops hops;
    private readonly EquipProblem problem;
    private readonly Catalogue catalogue;
    private readonly LinearModel model;
    private readonly Loading known;
    private readonly int[][] carries;
    private readonly Dictionary<(int Node, int Kind), int> installs = [];
    private readonly Dictionary<int, int> shelters = [];

    // Money is counted in a typical piece of equipment, to keep the numbers where the solver's tolerances suit them.
    private readonly double unit;

    private EquipModel(Hops hops, Loading known, LinearModel model)
    {
        (this.hops, problem, catalogue, this.model, this.known) = (
            hops,
            hops.Problem,
            hops.Problem.Catalogue,
            model,
            known
        );
        unit = Math.Max(1, known.Cost / 1e6);
        carries =
        [
            .. hops.All.Select(
                (_, h) =>
                    Enumerable
                        .Range(0, hops.CanConvert(h) ? catalogue.Technologies : 1)
                        .Select(t => Binary(0, known.Technologies[h] == t))
                        .ToArray()
            ),
        ];
    }

    /// <summary>A solution that costs no more than the start, and a bound.</summary>
    public static (byte[] Technologies, long Bound) Solve(Hops hops, byte[] start, int usualNodes, SearchBudget effort)
    {
        using var model = LinearModel.Create(integer: true, effort);
        return model is null
            ? (start, 0)
            : new EquipModel(hops, new Loading(hops, start), model).Solve(usualNodes, effort);
    }

    /// <summary>The bound of the linear relaxation alone, which takes a fraction of the time; 0 if it does not finish.</summary>
    public static long Relax(Hops hops, byte[] start, SearchBudget effort)
    {
        using var model = LinearModel.Create(integer: false, effort);
        if (model is null)
            return 0;
        var relaxed = new EquipModel(hops, new Loading(hops, start), model);
        relaxed.AddRows(effort);
        return model.SolveLinear(effort) ? relaxed.InMoney(model.Objective) : 0;
    }

    /// <summary>Lowered by the solver's tolerance, and by the rounding of each stretch's cost.</summary>
    private long InMoney(double bound) =>
        Math.Clamp((long)(bound * unit * (1 - 1e-6)) - problem.Stretches.Count, 0, known.Cost);

    private void AddRows(SearchBudget effort)
    {
        for (int signal = 0; signal < problem.Signals.Count && !effort.IsSpent(); signal++)
            AddSignal(signal);
        int[][] fibres = [.. Enumerable.Range(0, problem.LinkCount).Select(AddLink)];
        foreach (var stretch in problem.Stretches)
            AddCables(stretch, fibres);
    }

    private (byte[], long) Solve(int usualNodes, SearchBudget effort)
    {
        AddRows(effort);
        if (model.SolveInteger(usualNodes, effort) is not var (bound, isOptimal))
            return (known.Technologies.ToArray(), 0);

        var found = new Loading(
            hops,
            [
                .. carries.Select(choices =>
                    (byte)Math.Max(0, Array.FindIndex(choices, column => model.ValueOf(column) > 0.5))
                ),
            ]
        );
        var better = found.LateSignals == 0 && found.Cost < known.Cost ? found : known;
        bool agrees = Math.Abs(bound * unit - better.Cost) <= problem.Stretches.Count + 1e-8 * better.Cost;
        return (
            better.Technologies.ToArray(),
            isOptimal && agrees ? better.Cost : Math.Min(InMoney(bound), better.Cost)
        );
    }

    private int Binary(double cost, bool hint)
    {
        int column = model.AddColumn(cost / unit, 1, whole: true);
        model.Hint(column, hint ? 1 : 0);
        return column;
    }

    /// <summary>At each node the signal passes one kind of equipment, which takes it from the last link's technology to the next's.</summary>
    private void AddSignal(int signal)
    {
        var (first, end) = hops.OfSignal(signal);
        List<(int, double)> delays = [];
        for (int h = first; h <= end && first < end; h++)
        {
            int node = h < end ? hops.All[h].From : hops.All[h - 1].To;
            int[] arriving = h > first ? carries[h - 1] : [],
                leaving = h < end ? carries[h] : [];
            List<(int From, int To, int Column)> passes = [];
            for (int kind = 0; kind < catalogue.Kinds; kind++)
            {
                var (from, to) = catalogue.Sides(kind);
                bool free = kind == 0 && (h == first || h == end);
                if (
                    from >= Math.Max(1, arriving.Length)
                    || to >= Math.Max(1, leaving.Length)
                    || (!free && catalogue.DelayOf(kind) > problem.MaxDelay)
                )
                    continue;
                int column = model.AddColumn(0, 1);
                model.Hint(
                    column,
                    from == (h > first ? known.Technologies[h - 1] : 0) && to == (h < end ? known.Technologies[h] : 0)
                        ? 1
                        : 0
                );
                passes.Add((from, to, column));
                if (free)
                    continue;
                model.AddCap([column], Install(node, kind));
                delays.Add((column, (double)catalogue.DelayOf(kind) / Math.Max(1, problem.MaxDelay)));
            }
            foreach (var (t, carried) in arriving.Index())
                model.AddRow(
                    0,
                    0,
                    passes.Where(pass => pass.From == t).Select(pass => (pass.Column, 1.0)).Append((carried, -1))
                );
            foreach (var (t, carried) in leaving.Index())
                model.AddRow(
                    0,
                    0,
                    passes.Where(pass => pass.To == t).Select(pass => (pass.Column, 1.0)).Append((carried, -1))
                );
            if (h == first)
                model.AddRow(1, 1, passes.Select(pass => (pass.Column, 1.0)));
        }
        model.AddRow(
            double.NegativeInfinity,
            1 - (double)problem.Signals[signal].Delay / Math.Max(1, problem.MaxDelay),
            delays
        );
    }

    private int Install(int node, int kind)
    {
        if (installs.TryGetValue((node, kind), out int column))
            return column;
        installs[(node, kind)] = column = Binary(problem.CostOf(node, kind), known.Holds(node, kind));
        if (problem.ShelterCosts[node] > 0 && !shelters.ContainsKey(node))
            shelters[node] = Binary(
                problem.ShelterCosts[node],
                Enumerable.Range(0, catalogue.Kinds).Any(any => known.Holds(node, any))
            );
        if (shelters.TryGetValue(node, out int shelter))
            model.AddCap([column], shelter);
        return column;
    }

    /// <summary>The fibres of each technology on a link.</summary>
    private int[] AddLink(int link) =>
        [
            .. Enumerable
                .Range(0, hops.OnLink[link].Select(h => carries[h].Length).DefaultIfEmpty().Max())
                .Select(t =>
                {
                    int[] onLink = Array.FindAll(hops.OnLink[link], h => t < carries[h].Length);
                    int fibres = model.AddColumn(
                        0,
                        catalogue.FibresFor(onLink.Sum(h => hops.All[h].Load), t),
                        whole: true
                    );
                    model.Hint(
                        fibres,
                        catalogue.FibresFor(onLink.Where(h => known.Technologies[h] == t).Sum(h => hops.All[h].Load), t)
                    );
                    model.AddRow(
                        double.NegativeInfinity,
                        0,
                        onLink
                            .Select(h => (carries[h][t], (double)hops.All[h].Load / catalogue.CapacityOf(t)))
                            .Append((fibres, -1))
                    );
                    return fibres;
                }),
        ];

    /// <summary>
    /// The price of a stretch is a staircase in its fibres, of which only the steps between the fewest and the most that it can
    /// need matter. One step is chosen; most stretches have just one, and add a constant.
    /// </summary>
    private void AddCables(Stretch stretch, int[][] fibres)
    {
        var ranges = stretch.Links.Select(hops.FibresPossible).ToList();
        long fewest = ranges.Sum(range => range.Fewest),
            most = ranges.Sum(range => range.Most),
            now = stretch.Links.Sum(known.FibresOn);
        var (cables, used) = (
            problem.Cables,
            stretch.Links.SelectMany(link => fibres[link]).Select(column => (column, 1.0))
        );
        if (stretch.InPlace.IsLeased)
        {
            model.AddRow(double.NegativeInfinity, stretch.InPlace.Count, used);
            return;
        }
        if (most - fewest > 2000)
        {
            var counts = cables
                .Sizes.Select(size =>
                    (Size: size, Column: model.AddColumn(stretch.Length * size.CostPerLength / unit, whole: true))
                )
                .ToList();
            var set = cables.SetFor(stretch.InPlace.ToLay(now));
            counts.ForEach(count => model.Hint(count.Column, set.Count(cable => cable == count.Size)));
            model.AddRow(
                double.NegativeInfinity,
                stretch.InPlace.Count,
                used.Concat(counts.Select(count => (count.Column, -(double)count.Size.Fibres)))
            );
            return;
        }
        double PriceOf(long count) => cables.CostPerLength(stretch.InPlace.ToLay(count));
        List<(int Column, double Fibres)> steps = [];
        for (long top = fewest, bottom = fewest; top <= most; top++)
        {
            if (top < most && PriceOf(top + 1) <= PriceOf(top))
                continue;
            steps.Add((Binary(stretch.Length * PriceOf(top), bottom <= now && now <= top), top));
            bottom = top + 1;
        }
        model.AddRow(1, 1, steps.Select(step => (step.Column, 1.0)));
        if (steps.Count == 1)
            return;
        model.AddRow(double.NegativeInfinity, 0, used.Concat(steps.Select(step => (step.Column, -step.Fibres))));
        foreach (var (link, range) in stretch.Links.Zip(ranges))
            AddHeavyCounts(link, [.. steps.Select(step => (step.Column, step.Fibres - (fewest - range.Fewest)))]);
    }

    /// <summary>
    /// Without these rows the relaxation buys a sliver of a large cable for a signal that fills many fibres. For each set of a
    /// link's heaviest signals, they say how many of the set each step has room for in a technology as sparse as a given one.
    /// </summary>
    private void AddHeavyCounts(int link, (int Column, double Room)[] steps)
    {
        int[] heavy =
        [
            .. hops.OnLink[link]
                .Where(h => hops.CanConvert(h) && catalogue.FibresFor(hops.All[h].Load, 0) > 1)
                .OrderByDescending(h => hops.All[h].Load)
                .Take(MostHeavy)
                .Reverse(),
        ];
        long total = hops.OnLink[link].Sum(h => hops.All[h].Load),
            densest = Enumerable.Range(0, catalogue.Technologies).Max(catalogue.CapacityOf);
        foreach (
            long capacity in Enumerable
                .Range(0, catalogue.Technologies)
                .Select(catalogue.CapacityOf)
                .Where(capacity => capacity < densest)
                .Distinct()
        )
        {
            for (int set = 1; set < 1 << heavy.Length; set++)
            {
                int[] members = [.. heavy.Where((_, i) => (set >> i & 1) == 1)];
                long[] lightest = [.. members.Select((_, count) => members[..(count + 1)].Sum(h => hops.All[h].Load))];
                int[] room = Array.ConvertAll(steps, step =>
                    lightest.Count(load =>
                        (double)load / capacity + (double)(total - load) / densest <= step.Room + 1e-9
                    )
                );
                if (
                    room[0] < members.Length
                    && (members.Length == 1 || room.Any(count => count > 0 && count < members.Length))
                )
                {
                    var sparse = members.SelectMany(h =>
                        carries[h].Where((_, t) => catalogue.CapacityOf(t) <= capacity)
                    );
                    model.AddRow(
                        double.NegativeInfinity,
                        0,
                        sparse
                            .Select(column => (column, 1.0))
                            .Concat(steps.Select((step, i) => (step.Column, -(double)room[i])))
                    );
                }
            }
        }
    }
}
