using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>
/// Damages each field that a chain's schemas declare, each geometry and each layer. Whatever <c>check</c> does not
/// notice needs one of the <see cref="Excuses"/>, so a new field fails here until it has a rule or a reason.
/// </summary>
public class DamageTests
{
    private const string Unserved = "unserved";

    // For each harm to each field, in each specimen.
    private const int RowsTried = 3;

    public static TheoryData<string> Chains => [.. Specimens.Names];

    [Theory]
    [MemberData(nameof(Chains))]
    public void Check_AnyDamage_IsNoticedOrExcused(string chain)
    {
        List<string> missed = [];
        foreach (var specimen in Specimens.Named(chain))
        {
            Excuse[] excuses = [.. Excuses.All.Where(excuse => specimen.IsLaterPhase || !excuse.IsForLaterPhases)];
            Assert.Empty(specimen.Verify(specimen.Network));
            Assert.Empty(specimen.CheckTotals(specimen.Network));
            foreach (var mapping in specimen.Layers.Mappings)
                missed.AddRange(FindMissed(chain, specimen, mapping, excuses));
        }
        Assert.True(missed.Count == 0, string.Join('\n', missed));
    }

    [Theory]
    [MemberData(nameof(Chains))]
    public void Specimens_TakenTogether_HaveFeaturesInEveryLayer(string chain)
    {
        string[] onlyForConstruction = ["exchanges", "chambers", "poles", "ducts", "buildings", "carriageways"];
        var layers = Specimens.Named(chain).SelectMany(specimen => specimen.Layers.Write(specimen.Network));
        var byName = layers.GroupBy(layer => layer.Schema.Name, layer => layer.Rows.Count);
        var empty = byName.Where(counts => counts.Sum() == 0).Select(counts => counts.Key);
        Assert.Equal(chain == Specimens.Estimate ? onlyForConstruction : [], empty);
    }

    [Fact]
    public void Excuses_EachPart_IsInASchema()
    {
        foreach (var excuse in Excuses.All)
        {
            var schemas = excuse.In.SelectMany(chain => Specimens.Named(chain)[0].Layers.Schemas);
            var parts = schemas.SelectMany(NameParts).ToHashSet();
            Assert.All(excuse.Parts, part => Assert.Contains(part, parts));
        }
    }

    private static IEnumerable<string> NameParts(LayerSchema schema)
    {
        string[] layers = schema.Name == "sites" ? ["*", schema.Name, Unserved] : ["*", schema.Name];
        string[] parts = [.. schema.Fields.Select(field => field.Name), Damage.Geometry, Damage.Feature];
        return layers.SelectMany(_ => parts, (layer, part) => $"{layer}.{part}");
    }

    private static IEnumerable<string> FindMissed(
        string chain,
        Specimen specimen,
        LayerMapping mapping,
        Excuse[] excuses
    )
    {
        var layer = mapping.Write(specimen.Network);
        string SubjectOf(Damage damage) =>
            layer.Has("served") && damage.Row["served"] is false ? Unserved : layer.Schema.Name;

        var random = new SeededRandom(1);
        var damages = Damage.ListAll(layer, mapping.Schema.Fields);
        foreach (var alike in damages.GroupBy(damage => new Trial(SubjectOf(damage), damage.Part, damage.Harm)))
        {
            // Even damage that is excused is tried once, as no rule may throw.
            var (subject, part, harm) = alike.Key;
            bool isExcused = excuses.Any(excuse => excuse.Covers(chain, subject, part, harm));
            foreach (var damage in alike.OrderBy(_ => random.Below(int.MaxValue)).Take(isExcused ? 1 : RowsTried))
            {
                var damaged = damage.ApplyTo(layer);
                if (!specimen.Notices(mapping, damaged) && !isExcused && !specimen.ReadsTheSame(mapping, damaged))
                    yield return $"{subject}.{part} {harm}: {damage}";
            }
        }
    }

    private readonly record struct Trial(string Subject, string Part, Harm Harm);
}
