using GeoNetDesign.Gis.Formats.Gdal;

namespace GeoNetDesign.Tests.Gis;

/// <summary>What holds without GDAL. The tests that run it are in tests/gdal.</summary>
public class GdalSourceTests : Scratch
{
    [Theory]
    [InlineData("PG:dbname=gis password=s3cret user=ann", "PG:dbname=gis user=ann", "s3cret")]
    [InlineData(@"PG:dbname='gis' password = 's3c ret\'s'", "PG:dbname='gis'", "s3c ret's")]
    [InlineData("pg:\"dbname=gis password=s3cret\"", "PG:dbname=gis", "s3cret")]
    [InlineData("postgresql://ann:s3c%40ret@db:5432/gis", "PG:postgresql://ann@db:5432/gis", "s3c@ret")]
    [InlineData(
        "PG:postgresql://db:5432/gis?password=s3cret&user=ann",
        "PG:postgresql://db:5432/gis?user=ann",
        "s3cret"
    )]
    [InlineData("PG:dbname=gis sslpassword=s3cret", "PG:dbname=gis", null)]
    [InlineData("PG:service=gis", "PG:service=gis", null)]
    public void Parse_Address_KeepsThePasswordApart(string text, string withoutPassword, string? password)
    {
        var address = DatabaseAddress.Parse(text);

        Assert.Equal(withoutPassword, address.WithoutPassword);
        Assert.Equal(password, address.Password);
        Assert.DoesNotContain("s3c", DatabaseAddress.HidePasswords($"'{text}' is wrong."), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("inspect", "PG:dbname=gis password=s3cret")]
    [InlineData("inspect", "PG:dbname=gis", "password=s3cret")]
    [InlineData("ftth", "--road=PG:dbname=gis password=s3cret")]
    [InlineData("check", "postgresql://ann:s3cret@db/gis")]
    public void Run_MistakeBesideAPassword_DoesNotPrintIt(params string[] arguments)
    {
        var run = Geonet(arguments);

        Assert.Equal(2, run.Code);
        Assert.DoesNotContain("s3cret", run.Error + run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("roads.dxf", "a DXF drawing")]
    [InlineData("roads.TAB", "a MapInfo table")]
    [InlineData("roads.fgb", "FlatGeobuf")]
    public void Inspect_WithoutGdal_SaysHowToGetIt(string name, string format) =>
        Geonet("inspect", Write(name, "content")).Fails(2, name, format, "GDAL comes with QGIS", "gdal-bin");

    [Fact]
    public void Inspect_ZippedGeodatabaseWithoutGdal_SaysHowToGetIt() =>
        Geonet("inspect", Write("town.zip", Files.Zip(("town.gdb/a00000001.gdbtable", [1]))))
            .Fails(2, "town.zip/town.gdb is a File Geodatabase", "gdal-bin");
}
