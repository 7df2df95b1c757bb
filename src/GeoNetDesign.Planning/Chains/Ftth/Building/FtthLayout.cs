using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>A network whose cables and facilities are in place, and whose fibres are still to be allocated.</summary>
/// <param name="Network">Without splices, splitters and homes. Each cable follows the one that feeds it.</param>
/// <param name="Connections">Which homes hang on which distribution point.</param>
internal sealed record FtthLayout(FtthNetwork Network, IReadOnlyList<SiteConnection> Connections);
