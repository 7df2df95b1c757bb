using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>A revised design keeps old ids and numbers, with gaps between them. No rule may mind that.</summary>
public partial class NumberingTests
{
    // As the specimens set it.
    private const int FibresPerTube = 4;

    [Theory]
    [MemberData(nameof(DamageTests.Chains), MemberType = typeof(DamageTests))]
    public void Check_IdsWithGapsAndRowsReversed_FindsNothing(string chain)
    {
        foreach (var specimen in Specimens.Named(chain))
        {
            var layers = specimen.Layers.Write(specimen.Network);
            foreach (var layer in layers)
                Renumber(layer);

            var network = specimen.Layers.Read(layers, unknownWords: []);

            // A spare route is known by coming after its main one.
            foreach (var kind in network.Kinds.Where(kind => kind.Name != "connections"))
                network = network.With(kind, network.Elements<Element>(kind).Reverse());

            Assert.DoesNotContain(network.Trenches, trench => trench.Id == "T1");
            Assert.Empty(specimen.Verify(network));
            Assert.Empty(specimen.CheckTotals(network));
        }
    }

    [Theory]
    [InlineData(Specimens.Estimate)]
    [InlineData(Specimens.Construction)]
    public void Check_TubesFibresAndPortsTakenFromTheTop_FindsNothing(string detail)
    {
        var specimen = Specimens.Named(detail)[0];
        var network = (FtthNetwork)specimen.Network;
        var cables = network.Cables.ById();
        var splitters = network.Splitters.ById();
        int? Tube(string cableId, int? tube) => cables.GetValueOrDefault(cableId)?.BufferTubes + 1 - tube;
        int? Port(string splitterId, int? port) => splitters.GetValueOrDefault(splitterId)?.Ratio + 1 - port;

        Splice TurnSplice(Splice splice) =>
            splice with
            {
                FromTube = Tube(splice.FromCableId, splice.FromTube)!.Value,
                ToTube = Tube(splice.ToCableId, splice.ToTube)!.Value,
            };
        Splitter TurnSplitter(Splitter splitter) =>
            splitter with
            {
                Tube = Tube(splitter.CableId, splitter.Tube),
                Fibre = FibresPerTube + 1 - splitter.Fibre,
                FromPort = Port(splitter.FromSplitterId, splitter.FromPort),
                OltPort = splitter.OltPort + 1,
            };
        Home TurnHome(Home home) =>
            home with
            {
                Tube = Tube(home.CableId, home.Tube),
                CabinetTube = Tube(home.CabinetCableId, home.CabinetTube),
                Fibre = FibresPerTube + 1 - home.Fibre,
                Port = Port(home.SplitterId, home.Port)!.Value,
            };

        var turned = network with
        {
            Splices = [.. network.Splices.Select(TurnSplice)],
            Splitters = [.. network.Splitters.Select(TurnSplitter)],
            Homes = [.. network.Homes.Select(TurnHome)],
        };
        Assert.NotEqual(
            network.Splices.Select(splice => splice.FromTube),
            turned.Splices.Select(splice => splice.FromTube)
        );
        Assert.Empty(specimen.Verify(turned));
    }

    private static void Renumber(Layer layer)
    {
        static string Scatter(Match id) => $"{id.Groups[1]}{int.Parse(id.Groups[2].Value, null) * 389 % 1009 + 1}";

        foreach (var row in layer.Rows)
        {
            foreach (var field in layer.Schema.Fields.Where(field => row[field.Name] is string))
                row.Set(field.Name, Id().Replace((string)row[field.Name]!, Scatter));
        }
    }

    [GeneratedRegex(@"\b([A-Z]{1,2})(\d+)\b")]
    private static partial Regex Id();
}
