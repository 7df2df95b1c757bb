namespace GeoNetDesign.Gis.Writing.Workbooks;

/// <summary>The styles of every workbook.</summary>
internal static class WorkbookStyles
{
    /// <summary>
    /// Its cell formats are in the order of <see cref="CellFormat"/>. The number formats 3 and 4 are built in, as
    /// <c>#,##0</c> and <c>#,##0.00</c>. Excel keeps the first two fills for itself.
    /// </summary>
    public const string Xml = """
        <styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
          <fonts count="3">
            <font><sz val="11"/><name val="Calibri"/></font>
            <font><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font>
            <font><sz val="11"/><color rgb="FF0000FF"/><name val="Calibri"/></font>
          </fonts>
          <fills count="4">
            <fill><patternFill patternType="none"/></fill>
            <fill><patternFill patternType="gray125"/></fill>
            <fill><patternFill patternType="solid"><fgColor rgb="FF4472C4"/></patternFill></fill>
            <fill><patternFill patternType="solid"><fgColor rgb="FFFFF9D6"/></patternFill></fill>
          </fills>
          <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
          <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
          <cellXfs count="5">
            <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
            <xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/>
            <xf numFmtId="3" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
            <xf numFmtId="4" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
            <xf numFmtId="0" fontId="2" fillId="3" borderId="0" xfId="0" applyFont="1" applyFill="1"/>
          </cellXfs>
          <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
        </styleSheet>
        """;
}
