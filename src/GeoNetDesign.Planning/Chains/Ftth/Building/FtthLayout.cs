using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>A network whose cables and facilities are in place, and whose fibres are still to be allocated.</summary>
/// <param name="Network">Without splitters and homes. Each cable follows the one that feeds it.</param>
/// <param name="Connections">Which homes hang on which distribution point.</param>
/// <param name="Staying">The buffer tubes in use that serve the end of their cable.</param>
internal sealed record FtthLayout(
    FtthNetwork Network,
    IReadOnlyList<SiteConnection> Connections,
    IReadOnlyList<BufferTube> Staying
);
