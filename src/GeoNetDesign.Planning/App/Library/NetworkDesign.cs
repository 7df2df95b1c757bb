using System.Globalization;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.App.Library;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign;

/// <summary>A finished design that has passed its verifier. It does not change.</summary>
public sealed class NetworkDesign
{
    private readonly Design design;
    private readonly Order order;

    private NetworkDesign(Design design, Order order) => (this.design, this.order) = (design, order);

    /// <summary>The sum of all its features' costs.</summary>
    public double TotalCost => design.TotalCost;

    /// <summary>Hubs aside.</summary>
    public int SitesServed => design.CountSites(served: true);

    /// <summary>The layer <c>sites</c> gives each one's reason.</summary>
    public int SitesUnserved => design.CountSites(served: false);

    /// <summary>Each stage's cost, and what no solution of that stage can beat, where that is known.</summary>
    public IReadOnlyList<(string Name, double Cost, double? LowerBound)> Stages =>
        [.. design.Bounded.Select(stage => (stage.Name, stage.Cost, stage.LowerBound))];

    /// <summary>What a planner should look at.</summary>
    public IReadOnlyList<string> Warnings => design.Warnings;

    /// <summary>The names of its layers and tables, <c>bom</c> among them.</summary>
    public IReadOnlyList<string> Layers => [.. design.Map.Select(layer => layer.Schema.Name)];

    /// <summary>Reads the files and runs the chain.</summary>
    /// <exception cref="DesignException">The input is bad, or allows no design.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static NetworkDesign Create(DesignRequest request, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentOutOfRangeException.ThrowIfLessThan(request.Threads, 1, nameof(request));
        return Guarded(() =>
        {
            var order = new Order(request);
            var effort = new SearchBudget
            {
                Seed = request.Seed,
                Threads = request.Threads,
                TimeLimit = request.TimeLimit,
                Cancellation = cancellation,
            };
            return new NetworkDesign(order.Chain.Design(order.Job, new Findings(), effort), order);
        });
    }

    /// <summary>Does what <c>geonet check</c> does, and writes nothing. Gives each violation as a sentence.</summary>
    /// <exception cref="DesignException">The folder holds no design that can be read.</exception>
    public static IReadOnlyList<string> Check(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        return Guarded(() =>
            new DesignCheck(DesignReader.Read(folder, new Findings(), new SearchBudget()))
                .Violations.Select(violation => violation.ToString())
                .ToList()
        );
    }

    /// <summary>The features of one of its <see cref="Layers"/>.</summary>
    /// <exception cref="ArgumentException">It has no such layer.</exception>
    public IReadOnlyList<DesignFeature> Features(string layer) =>
        design.Map.FirstOrDefault(known => known.Schema.Name == layer) is { } found
            ? [.. found.Rows.Select(row => new DesignFeature(found.Schema, row))]
            : throw new ArgumentException(
                $"There is no layer '{layer}', only {string.Join(", ", Layers)}.",
                nameof(layer)
            );

    /// <summary>Writes a design folder as the command does. An earlier design there is replaced, and other files are left alone.</summary>
    /// <exception cref="DesignException">The folder cannot be written, or holds other files of the same names.</exception>
    public void Save(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        Guarded(() =>
            DesignFiles
                .Claim(folder, order.Chain, order.Flags, packs: false)
                .Write(design, new Findings(), new SearchBudget())
        );
    }

    /// <summary>The command always runs without a culture. A host program has one, which must not reach numbers in files or messages.</summary>
    private static T Guarded<T>(Func<T> work)
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (Exception failure)
            when (failure.GetBaseException() is var cause
                && cause is InputException or NoDesignException or OverflowException
            )
        {
            throw new DesignException(cause, cause is NoDesignException);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
