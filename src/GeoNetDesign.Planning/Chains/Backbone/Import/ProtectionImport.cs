using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Backbone.Import;

/// <summary>Reads which sites are to be protected, from the settings and from a field of the sites.</summary>
internal static class ProtectionImport
{
    public static Protection Read(SiteList list, SettingValues settings, Findings findings)
    {
        string choice = settings.Get(BackboneSettings.Protect);
        double? budgetShare = settings.Get(BackboneSettings.ProtectBudget);
        string field = settings.Get(BackboneSettings.ProtectField);
        bool isChosen = choice != BackboneSettings.ProtectNone || field.Length > 0;
        bool isBudgetForAny = !isChosen && budgetShare is not null;

        HashSet<int> sites = [];
        if (choice == BackboneSettings.ProtectAll || isBudgetForAny)
            sites.UnionWith(Enumerable.Range(0, list.Sites.Count));
        if (choice == BackboneSettings.ProtectHubs)
            sites.UnionWith(list.Hubs);
        if (field.Length > 0)
            sites.UnionWith(FindMarkedSites(list, settings, findings));
        return new Protection(sites, budgetShare, isChosen) { Separation = settings.Get(BackboneSettings.Separation) };
    }

    private static List<int> FindMarkedSites(SiteList list, SettingValues settings, Findings findings)
    {
        var words = new WordField<bool>(
            "answer to whether to protect it",
            "yes or no",
            UsualNames: [],
            (text, _) => Spelling.ParseBoolean(text),
            (one, other) => one || other
        );
        var (field, answers) = words.Read(list with { Hubs = [] }, BackboneSettings.ProtectField, settings, findings);

        var marked = Enumerable.Range(0, answers.Length).Where(site => answers[site] == true).ToList();
        if (marked.Count == 0)
            findings.Warn($"{list.Name}: '{field}' says yes for no site, so it protects none.");
        return marked;
    }
}
