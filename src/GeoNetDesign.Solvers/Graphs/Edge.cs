namespace GeoNetDesign.Solvers.Graphs;

internal readonly record struct Edge(int From, int To, long Length, long Cost)
{
    public int Other(int node) => node == From ? To : From;
}
