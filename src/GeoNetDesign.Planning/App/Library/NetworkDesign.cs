using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.App.Library;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign;

/// <summary>A finished design that has passed its verifier. It does not change.</summary>
public sealed class NetworkDesign
{
    private readonly Chain chain;
    private readonly DrawnDesign drawn;
    private readonly RecordedRun run;

    private NetworkDesign(Chain chain, DrawnDesign drawn, RecordedRun run)
    {
        this.chain = chain;
        this.drawn = drawn;
        this.run = run;
    }

    /// <summary>The sum of all its features' costs.</summary>
    public double TotalCost => drawn.Design.TotalCost;

    /// <summary>Hubs aside.</summary>
    public int SitesServed => drawn.Design.Network.CountSites(served: true);

    /// <summary>The layer <c>sites</c> gives each one's reason.</summary>
    public int SitesUnserved => drawn.Design.Network.CountSites(served: false);

    /// <summary>Each stage's cost, and what no solution of that stage can beat, where that is known.</summary>
    public IReadOnlyList<(string Name, double Cost, double? LowerBound)> Stages =>
        [.. drawn.Design.StagesAndTotal.Select(result => (result.Stage.Name, result.Cost, result.LowerBound))];

    /// <summary>What a planner should look at.</summary>
    public IReadOnlyList<string> Warnings => drawn.Design.Warnings;

    /// <summary>The names of its layers and tables, <c>bom</c> among them.</summary>
    public IReadOnlyList<string> Layers => [.. drawn.Layers.Select(layer => layer.Schema.Name)];

    /// <summary>Reads the files and runs the chain.</summary>
    /// <exception cref="DesignException">The input is bad, or allows no design.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static NetworkDesign Create(DesignRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfLessThan(request.Threads, 1, nameof(request));
        return Guarded(() =>
        {
            var chain = ChainCatalogue.Named(request.Chain);
            var job = RequestTranslation.ToJob(request, chain);
            var run = RequestTranslation.ToRecordedRun(request);
            var budget = new SearchBudget
            {
                Seed = request.Seed,
                Threads = request.Threads,
                TimeLimit = request.TimeLimit,
                Cancellation = cancellation,
            };
            return new NetworkDesign(chain, DesignRunner.Run(chain, job, new Findings(), budget), run);
        });
    }

    /// <summary>Does what <c>geonet check</c> does, and writes nothing. Gives each violation as a sentence.</summary>
    /// <exception cref="DesignException">The folder holds no design that can be read.</exception>
    public static IReadOnlyList<string> Check(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Guarded(() =>
        {
            var stored = StoredDesigns.Read(folder, new Findings(), new SearchBudget());
            return stored.Check().Violations.Select(violation => violation.ToString()).ToList();
        });
    }

    /// <summary>The features of one of its <see cref="Layers"/>.</summary>
    /// <exception cref="ArgumentException">It has no such layer.</exception>
    public IReadOnlyList<DesignFeature> Features(string layer)
    {
        var found = drawn.Layers.FirstOrDefault(known => known.Schema.Name == layer);
        if (found is null)
            throw new ArgumentException(
                $"There is no layer '{layer}', only {string.Join(", ", Layers)}.",
                nameof(layer)
            );
        return [.. found.Rows.Select(row => new DesignFeature(found.Schema, row))];
    }

    /// <summary>
    /// Writes a design folder as the command does. An earlier design there is replaced, and other files are left alone.
    /// </summary>
    /// <exception cref="DesignException">
    /// The folder cannot be written, or holds other files of the same names.
    /// </exception>
    public void Save(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        Guarded(() => new DesignFiles(folder, chain, run).Write(drawn, new Findings(), new SearchBudget()));
    }

    /// <summary>
    /// Turns the product's errors into the one public exception. It also sets the host program's culture aside, which
    /// must not reach the numbers in files or messages.
    /// </summary>
    private static T Guarded<T>(Func<T> work)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (Exception failure)
            when (failure.GetBaseException() is InputException or NoDesignException or OverflowException)
        {
            var cause = failure.GetBaseException();
            throw new DesignException(cause, isInfeasible: cause is NoDesignException);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
