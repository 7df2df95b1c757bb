using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>The terms of one row of a linear model, in the order in which they were added.</summary>
internal sealed class RowTerms
{
    private readonly List<(int Column, double Factor)> terms = [];

    public int Count => terms.Count;

    public RowTerms Add(int column, double factor)
    {
        terms.Add((column, factor));
        return this;
    }

    public RowTerms Add(IEnumerable<int> columns, double factor)
    {
        foreach (int column in columns)
            Add(column, factor);
        return this;
    }

    public void RequireAtMost(double most, LinearModel model) => model.AddRow(double.NegativeInfinity, most, terms);

    public void RequireAtLeast(double least, LinearModel model) => model.AddRow(least, double.PositiveInfinity, terms);

    public void RequireExactly(double value, LinearModel model) => model.AddRow(value, value, terms);

    public void RequireBetween(double least, double most, LinearModel model) => model.AddRow(least, most, terms);
}
