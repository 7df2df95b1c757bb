using GeoNetDesign.Solvers.Prizes;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class TreeRankingTests
{
    [Fact]
    public void Prices_TwoHousesBehindOneTrench_ShareItUnlessOneIsDearerAlone()
    {
        var ranking = new TreeRanking([-1, 0, 0, 0, 0], costs: [90, 10, 20, 500, 7], weights: [0, 1, 2, 2, 0]);

        Assert.Equal([40, 40, 40, 250, double.PositiveInfinity], ranking.Prices);
        Assert.Equal([0, 1, 2, 3, 4], ranking.Order);
    }

    [Fact]
    public void Prices_RandomForests_AreWhereEachItemEntersTheMostProfitableChoice() =>
        Seeded.Random.Cases(1500, random =>
        {
            var forest = Forest.Draw(random);

            double[] prices = new TreeRanking(forest.Parents, forest.Costs, forest.Weights).Prices;

            // Two ratios of such small integers differ by far more than this step.
            const double Step = 1e-6;
            for (int item = 0; item < prices.Length; item++)
            {
                double price = prices[item];
                Assert.Equal(double.IsFinite(price), forest.IsChosen(item, Math.Min(price + Step, 1e6)));
                if (double.IsFinite(price))
                    Assert.False(forest.IsChosen(item, price - Step));
            }
        });

    [Fact]
    public void Order_RandomForests_ListsEachItemAfterItsParentByRisingPrice() => Seeded.Random.Cases(1500, random =>
        {
            var forest = Forest.Draw(random);

            var ranking = new TreeRanking(forest.Parents, forest.Costs, forest.Weights);

            int[] order = ranking.Order;
            Assert.Equal(Enumerable.Range(0, forest.Parents.Length), order.Order());
            Assert.Equal(ranking.Prices.Order(), order.Select(item => ranking.Prices[item]));
            Assert.All(order, item => Assert.True(order.IndexOf(forest.Parents[item]) < order.IndexOf(item)));
        });

    [Fact]
    public void Prices_APathOfHalfAMillionItems_ChargeItAllToTheWeightAtItsEnd()
    {
        const int Count = 500_000;
        double[] weights = new double[Count];
        weights[^1] = 4;

        var ranking = new TreeRanking([.. Enumerable.Range(-1, Count)], [.. Enumerable.Repeat(1.0, Count)], weights);

        Assert.Equal([Count / 4.0], ranking.Prices.Distinct());
    }

    [Fact]
    public void Constructor_AParentAfterItsChild_IsRefused() =>
        Assert.Throws<ArgumentException>(() => new TreeRanking([1, -1], [1, 1], [1, 1]));

    private sealed record Forest(int[] Parents, double[] Costs, double[] Weights)
    {
        public static Forest Draw(SeededRandom random)
        {
            int[] items = [.. Enumerable.Range(0, random.Below(10))];
            return new Forest(
                [.. items.Select(item => random.Below(item + 1) - 1)],
                [.. items.Select(_ => random.Below(4) == 0 ? 0.0 : random.Below(20))],
                [.. items.Select(_ => random.Below(3) == 0 ? 0.0 : random.Below(5))]
            );
        }

        /// <summary>Whether the best choice with the item beats the best without it, by trying them all.</summary>
        public bool IsChosen(int item, double price)
        {
            var choices = Enumerable.Range(0, 1 << Parents.Length).Where(IsClosed).ToList();
            double with = choices.Where(choice => Has(choice, item)).Max(choice => Profit(choice, price));
            double without = choices.Where(choice => !Has(choice, item)).Max(choice => Profit(choice, price));
            return with > without + 1e-9;
        }

        private static bool Has(int choice, int item) => (choice & (1 << item)) != 0;

        private IEnumerable<int> Items(int choice) =>
            Enumerable.Range(0, Parents.Length).Where(item => Has(choice, item));

        private bool IsClosed(int choice) => Items(choice).All(item => Parents[item] < 0 || Has(choice, Parents[item]));

        private double Profit(int choice, double price) =>
            Items(choice).Sum(item => price * Weights[item] - Costs[item]);
    }
}
