using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>A stored design that is read once, and then edited and checked in memory.</summary>
internal sealed class Specimen
{
    private readonly StoredDesign stored;
    private readonly Dictionary<string, List<Feature>> bills;

    public Specimen(string folder)
    {
        stored = StoredDesigns.Read(folder, new Findings(), new SearchBudget());
        Layers = stored.Folder.Chain.Layers(stored.Design.Settings);
        bills = Layers.BillSchemas.ToDictionary(schema => schema.Name, schema => stored.ReadBill(schema)!.ToList());
    }

    public NetworkLayers Layers { get; }

    public Network Network => stored.Design.Network;

    public bool IsLaterPhase => Network.Trenches.Any(trench => trench.Construction == Construction.Existing);

    /// <summary>Whether <c>check</c> finds anything once one layer is replaced.</summary>
    public bool Notices(LayerMapping mapping, Layer damaged)
    {
        List<Violation> unknownWords = [];
        var network = Network.With(mapping.Kind, mapping.Read(damaged, unknownWords));
        return Verify(network).Count + unknownWords.Count > 0 || CheckTotals(network).Count > 0;
    }

    /// <summary>Whether a layer means what it meant before, as when a zero or the usual word is emptied.</summary>
    public bool ReadsTheSame(LayerMapping mapping, Layer damaged)
    {
        var before = mapping.Write(Network).Rows;
        var after = mapping.Write(Network.With(mapping.Kind, mapping.Read(damaged, unknownWords: []))).Rows;
        static bool IsSame(Row a, Row b) => a.Points.SequenceEqual(b.Points) && a.Values.SequenceEqual(b.Values);
        return before.Count == after.Count && before.Zip(after, IsSame).All(isSame => isSame);
    }

    public IReadOnlyList<Violation> Verify(Network network) =>
        Verifier.Verify(stored.Design with { Network = network }, stored.Folder.Chain);

    public List<Violation> CheckTotals(Network network)
    {
        var design = stored.Design with { Network = network };
        var pricing = stored.Folder.Chain.Pricing(design.Settings);
        return StoredTotals.Check(design, pricing, stored.Folder.Summary, schema => bills[schema.Name]);
    }
}
