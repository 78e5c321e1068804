{# Lengths are in twentieths of a point, and type sizes in halves. Word minds the elements' order. -#}
{% set width = twips(layout.TEXT_WIDTH) -%}
{% set second_blank = twips(0.54 * layout.TEXT_WIDTH) -%}
{% macro style(id, name, next="", own=false) %}
<w:style w:type="paragraph"{% if own %} w:customStyle="1"{% endif %} w:styleId="{{ id }}">
  <w:name w:val="{{ name }}"/>
  <w:basedOn w:val="Normal"/>
  {% if next %}<w:next w:val="{{ next }}"/>{% endif %}
  <w:qFormat/>
  {{ caller() }}
</w:style>
{% endmacro -%}
{% macro type(size, colour="", bold=false) %}
<w:rPr>
  {% if bold %}<w:b/>{% endif %}
  {% if colour %}<w:color w:val="{{ colour }}"/>{% endif %}
  <w:sz w:val="{{ size }}"/>
</w:rPr>
{% endmacro -%}
<w:styles {{ namespace | safe }}>
  <w:docDefaults>
    <w:rPrDefault><w:rPr>
      <w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/>
      <w:sz w:val="20"/>
      <w:lang w:val="{{ locale }}"/>
    </w:rPr></w:rPrDefault>
    <w:pPrDefault><w:pPr><w:widowControl/></w:pPr></w:pPrDefault>
  </w:docDefaults>
  <w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>
  <w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont">
    <w:name w:val="Default Paragraph Font"/><w:semiHidden/>
  </w:style>
  <w:style w:type="table" w:default="1" w:styleId="TableNormal">
    <w:name w:val="Normal Table"/><w:semiHidden/>
    <w:tblPr>
      <w:tblInd w:w="0" w:type="dxa"/>
      <w:tblCellMar><w:left w:w="108" w:type="dxa"/><w:right w:w="108" w:type="dxa"/></w:tblCellMar>
    </w:tblPr>
  </w:style>

  {% call style("BodyText", "Body Text") %}
  <w:pPr><w:spacing w:before="140" w:after="140" w:line="269" w:lineRule="auto"/></w:pPr>
  {% endcall %}
  {% call style("Title", "Title", "Subtitle") %}
  <w:pPr><w:keepNext/><w:spacing w:after="80"/></w:pPr>{{ type(44, accent, true) }}
  {% endcall %}
  {% call style("Subtitle", "Subtitle", "BodyText") %}
  <w:pPr>
    <w:pBdr><w:bottom w:val="single" w:sz="12" w:space="8" w:color="{{ accent }}"/></w:pBdr>
    <w:spacing w:after="240"/>
  </w:pPr>{{ type(23, faint_ink) }}
  {% endcall %}
  {% call style("Heading1", "heading 1", "BodyText") %}
  <w:pPr>
    <w:keepNext/><w:keepLines/>
    <w:numPr><w:numId w:val="{{ lists.section }}"/></w:numPr>
    <w:spacing w:before="380" w:after="120"/>
    <w:outlineLvl w:val="0"/>
  </w:pPr>{{ type(28, accent, true) }}
  {% endcall %}
  {% call style("Heading2", "heading 2", "BodyText") %}
  <w:pPr>
    <w:keepNext/><w:keepLines/><w:spacing w:before="260" w:after="80"/><w:outlineLvl w:val="1"/>
  </w:pPr>{{ type(22, bold=true) }}
  {% endcall %}
  {% call style("TOCHeading", "TOC Heading", "BodyText") %}
  <w:pPr><w:keepNext/><w:pageBreakBefore/><w:spacing w:after="120"/></w:pPr>{{ type(28, accent, true) }}
  {% endcall %}
  {% call style("TOC1", "toc 1", "BodyText") %}
  <w:pPr>
    <w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{{ width }}"/></w:tabs>
    <w:spacing w:after="70"/>
  </w:pPr>
  {% endcall %}
  {% call style("Lead", "Lead", "BodyText", own=true) %}
  <w:pPr>
    <w:keepLines/>
    {# The borders in the shading's own colour give the text room inside it. #}
    <w:pBdr>
      <w:top w:val="single" w:sz="4" w:space="5" w:color="{{ tint }}"/>
      <w:left w:val="single" w:sz="24" w:space="7" w:color="{{ accent }}"/>
      <w:bottom w:val="single" w:sz="4" w:space="5" w:color="{{ tint }}"/>
      <w:right w:val="single" w:sz="4" w:space="7" w:color="{{ tint }}"/>
    </w:pBdr>
    <w:shd w:val="clear" w:color="auto" w:fill="{{ tint }}"/>
    <w:spacing w:before="160" w:after="160" w:line="264" w:lineRule="auto"/>
    <w:ind w:left="200" w:right="150"/>
  </w:pPr>{{ type(22, bold=true) }}
  {% endcall %}
  {% call style("ListBullet", "List Bullet") %}
  <w:pPr>
    <w:numPr><w:numId w:val="{{ lists.bullets }}"/></w:numPr>
    <w:spacing w:before="70" w:after="70" w:line="269" w:lineRule="auto"/>
  </w:pPr>
  {% endcall %}
  {% call style("Remark", "Remark", "BodyText", own=true) %}
  <w:pPr><w:spacing w:before="120" w:after="120"/></w:pPr>{{ type(17, faint_ink) }}
  {% endcall %}
  {% call style("BlankLine", "Blank Line", "BlankLabel", own=true) %}
  <w:pPr>
    <w:keepNext/>
    <w:tabs>
      <w:tab w:val="left" w:leader="underscore" w:pos="{{ width - second_blank }}"/>
      <w:tab w:val="left" w:pos="{{ second_blank }}"/>
      <w:tab w:val="right" w:leader="underscore" w:pos="{{ width }}"/>
    </w:tabs>
    <w:spacing w:before="480" w:after="40"/>
  </w:pPr>{{ type(20, faint_ink) }}
  {% endcall %}
  {% call style("BlankLabel", "Blank Label", "BodyText", own=true) %}
  <w:pPr><w:tabs><w:tab w:val="left" w:pos="{{ second_blank }}"/></w:tabs></w:pPr>{{ type(17, faint_ink) }}
  {% endcall %}
  {% call style("Figure", "Figure", "Caption", own=true) %}
  <w:pPr><w:keepNext/><w:spacing w:before="200"/></w:pPr>
  {% endcall %}
  {% call style("Caption", "caption", "BodyText") %}
  <w:pPr><w:keepLines/><w:spacing w:before="100" w:after="280"/></w:pPr>{{ type(18) }}
  {% endcall %}
  {% for size in type_sizes %}
  {% call style("TableText" ~ size, "Table Text " ~ size, own=true) %}
  <w:pPr><w:spacing w:before="{{ 5 * size }}" w:after="{{ 5 * size }}"/></w:pPr>{{ type(2 * size) }}
  {% endcall %}
  {% endfor %}
  {# So small that it never starts a page of its own. #}
  {% call style("ClosingMark", "Closing Mark", "BodyText", own=true) %}{{ type(2) }}{% endcall %}
  {% call style("Footer", "footer") %}
  <w:pPr><w:tabs><w:tab w:val="right" w:pos="{{ width }}"/></w:tabs></w:pPr>{{ type(16, faint_ink) }}
  {% endcall %}

  <w:style w:type="character" w:customStyle="1" w:styleId="CaptionLabel">
    <w:name w:val="Caption Label"/>
    <w:rPr><w:b/><w:color w:val="{{ accent }}"/></w:rPr>
  </w:style>
  <w:style w:type="table" w:customStyle="1" w:styleId="PlanTable">
    <w:name w:val="Plan Table"/>
    <w:basedOn w:val="TableNormal"/>
    <w:tblPr>
      <w:tblBorders>
        <w:bottom w:val="single" w:sz="4" w:space="0" w:color="{{ rule }}"/>
        <w:insideH w:val="single" w:sz="4" w:space="0" w:color="{{ rule }}"/>
      </w:tblBorders>
      <w:tblCellMar>
        <w:left w:w="{{ twips(cell_padding) }}" w:type="dxa"/>
        <w:right w:w="{{ twips(cell_padding) }}" w:type="dxa"/>
      </w:tblCellMar>
    </w:tblPr>
    <w:tblStylePr w:type="firstRow">
      <w:rPr><w:b/></w:rPr>
      <w:tcPr>
        <w:tcBorders><w:bottom w:val="single" w:sz="8" w:space="0" w:color="{{ accent }}"/></w:tcBorders>
        <w:shd w:val="clear" w:color="auto" w:fill="{{ tint }}"/>
      </w:tcPr>
    </w:tblStylePr>
  </w:style>
</w:styles>
