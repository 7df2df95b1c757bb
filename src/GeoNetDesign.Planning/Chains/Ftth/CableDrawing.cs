using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>A module where it ends, and where it leaves its source. At the source itself it is in no cable.</summary>
internal readonly record struct ModuleEnd(
    string? Cable,
    int? Module,
    string? FirstCable,
    int? FirstModule,
    double Metres,
    int Welds
);

/// <summary>Draws cables and closures, and numbers the modules through every splice.</summary>
internal sealed class CableDrawing(CoarseGraph streets, TrenchPlan trenches, FtthPrices prices)
{
    public Layer Cables { get; } = new(FtthLayers.Cables);

    public Layer Closures { get; } = new(FtthLayers.Closures);

    public Layer Splices { get; } = new(FtthLayers.Splices);

    /// <summary>Draws one tree, and adds the modules that end at each node to those given.</summary>
    /// <param name="tree">The ducts.</param>
    /// <param name="plan">Their cables.</param>
    /// <param name="cabinet">The id of the cabinet that it starts at; null for a feeder.</param>
    /// <param name="ends">By node.</param>
    public void Draw(DuctTree tree, DuctPlan plan, string? cabinet, Dictionary<int, Queue<ModuleEnd>> ends)
    {
        string tier = cabinet is null ? "feeder" : "distribution";

        // The modules of each spliced cable that are still to be welded on.
        Dictionary<int, (string Closure, Queue<ModuleEnd> Modules)> spliced = [];
        foreach (var (cable, size) in plan.Cables.Zip(plan.Sizes))
        {
            var (way, offer) = (streets.Expand(tree.Between(cable.From, cable.To)), prices.Cables[size]);
            bool isWelded = spliced.TryGetValue(cable.From, out var source);
            double metres = trenches.MetresOf(way);
            string id = trenches.AddLine(
                Cables,
                "C",
                way,
                tier,
                cabinet,
                isWelded ? source.Modules.Peek().Cable : null,
                offer.Modules,
                cable.Active,
                Units.Cents(metres * offer.CostPerMetre)
            );
            var modules = new Queue<ModuleEnd>();
            for (int module = 1; module <= cable.Active; module++)
            {
                var before = isWelded ? source.Modules.Dequeue() : new ModuleEnd(null, null, id, module, 0, -1);
                modules.Enqueue(
                    before with
                    {
                        Cable = id,
                        Module = module,
                        Metres = before.Metres + metres,
                        Welds = before.Welds + 1,
                    }
                );
                if (isWelded)
                    Splices.Add([], source.Closure, before.Cable, before.Module, id, module);
            }

            int welds = cable.IsSpliced ? plan.Welds[cable.To] : 0;
            ends.TryAdd(way.To, []);
            while (modules.Count > welds)
                ends[way.To].Enqueue(modules.Dequeue());
            if (cable.IsSpliced)
                spliced[cable.To] = (
                    trenches.AddPoint(
                        Closures,
                        "CL",
                        way.To,
                        tier,
                        id,
                        offer.Modules,
                        welds,
                        Units.Cents(offer.BoxCost + prices.WeldCosts[welds])
                    ),
                    modules
                );
        }
    }
}
