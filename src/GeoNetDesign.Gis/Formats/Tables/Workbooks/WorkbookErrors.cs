using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>Why a file cannot be read as a workbook.</summary>
internal static class WorkbookErrors
{
    public static InputException OtherFormat(InputFile file, string format) =>
        new($"{file.Name} is {format}, which cannot be read. Open it in a spreadsheet, and save it as xlsx or CSV.");

    public static InputException Password(InputFile file) =>
        new($"{file.Name} is protected by a password. Open it in a spreadsheet, and save a copy without one.");

    public static InputException Unreadable(InputFile file) =>
        new(
            $"{file.Name} cannot be read as a workbook: it is cut short, damaged, or another format under this name. "
                + "Download it again, or save it again as xlsx or CSV."
        );
}
