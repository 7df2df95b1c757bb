using System.Text.Json.Nodes;
using GeoNetDesign.Gis;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Tests.Planning;

public class OutputFolderTests : Scratch
{
    [Fact]
    public void Replace_EarlierResult_SwapsItsFilesAndKeepsAllOthers()
    {
        Replace(Text("a", "1"), Text("old", "1"));
        Write("out/notes.txt", "mine");
        Replace(Text("a", "2"), Text("b", "2"));
        Assert.Equal(["a=2", "b=2", "notes.txt=mine"], Content());
    }

    [Fact]
    public void Replace_FileEditedSince_KeepsACopy()
    {
        Replace(Text("a", "1"));
        Write("out/a", "edited");
        Assert.Contains("edited-1", Replace(Text("a", "2")).Warnings.Single());
        Assert.Equal(["a=2", "edited-1/a=edited"], Content());
    }

    [Fact]
    public void Replace_DiskFullWhileWriting_LeavesTheEarlierResult()
    {
        Replace(Text("a", "1"), Text("b", "1"));
        Assert.Contains(
            "No space",
            Assert
                .Throws<InputException>(() => Replace(Text("a", "2"), new("b", _ => throw new IOException("No space"))))
                .Message
        );
        Assert.Equal(["a=1", "b=1"], Content());
    }

    [Fact]
    public void Commit_FailingHalfWay_IsUndone()
    {
        Replace(Text("a", "1"));
        Directory.CreateDirectory(At("out/blocked"));
        using (var swap = new FolderSwap(Out))
        {
            File.WriteAllText(swap.Stage("a"), "2");
            File.WriteAllText(swap.Stage("blocked"), "2");
            Assert.ThrowsAny<IOException>(() => swap.Commit(["index.json", "a"], ["a", "blocked"]));
        }
        Assert.Equal(["a=1"], Content());
    }

    [Fact]
    public void Claim_AfterARunWasKilledInTheExchange_BringsTheEarlierResultBack()
    {
        Replace(Text("a", "1"), Text("b", "1"));
        Write("out/.geonet-swap/journal", "a\nb\nindex.json\n");
        Write("out/.geonet-swap/new/b", "2");
        Write("out/.geonet-swap/new/index.json", "{}");
        Directory.CreateDirectory(At("out/.geonet-swap/old"));
        foreach (string name in new[] { "index.json", "a", "b" })
            File.Move(At($"out/{name}"), At($"out/.geonet-swap/old/{name}"));
        Write("out/a", "2");
        OutputFolder.Claim(Out, "index.json", ["a", "b"], []);
        Assert.Equal(["a=1", "b=1"], Content());
    }

    [Theory]
    [InlineData("a")]
    [InlineData("index.json")]
    public void Claim_SomebodyElsesFileInTheWay_Refuses(string name)
    {
        Write($"out/{name}", "mine");
        Assert.Contains("did not write", Assert.Throws<InputException>(() => Replace(Text("a", "1"))).Message);
        Assert.Equal("mine", File.ReadAllText(At($"out/{name}")));
    }

    [Fact]
    public void Claim_InputAmongTheEarlierResult_RefusesEvenThroughALink()
    {
        Replace(Text("a", "1"));
        Directory.CreateSymbolicLink(At("link"), Out);
        Assert.Contains(
            "is an input",
            Assert.Throws<InputException>(() => OutputFolder.Claim(Out, "index.json", ["a"], [At("link/a")])).Message
        );
    }

    [Fact]
    public void Replace_DatabaseWithChangesInItsLog_Refuses()
    {
        Replace(Text("a.gpkg", "1"));
        Write("out/a.gpkg-wal", "unsaved");
        Assert.Contains(
            "is open in a program",
            Assert.Throws<InputException>(() => Replace(Text("a.gpkg", "2"))).Message
        );
        Assert.Equal(["a.gpkg-wal=unsaved", "a.gpkg=1"], Content().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Replace_IndexThatListsFilesElsewhere_LeavesThem()
    {
        Write("precious", "mine");
        Write("out/index.json", """{"format":1,"files":{"../precious":""}}""");
        Replace(Text("a", "1"));
        Assert.Equal("mine", File.ReadAllText(At("precious")));
    }

    private static OutputFile Text(string name, string text) => new(name, path => File.WriteAllText(path, text));

    private Findings Replace(params OutputFile[] files)
    {
        var findings = new Findings();
        OutputFolder
            .Claim(Out, "index.json", files.Select(file => file.Name), [])
            .Replace(files, new JsonObject { ["format"] = 1 }, findings, new());
        return findings;
    }

    private List<string> Content()
    {
        Assert.True(File.Exists(At("out/index.json")));
        return
        [
            .. Directory
                .GetFiles(Out, "*", SearchOption.AllDirectories)
                .Where(file => file != At("out/index.json"))
                .Order()
                .Select(file => $"{Path.GetRelativePath(Out, file)}={File.ReadAllText(file)}"),
        ];
    }
}
