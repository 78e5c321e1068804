{% macro headings(list, format, text, style="") %}
<w:abstractNum w:abstractNumId="{{ list }}">
  <w:multiLevelType w:val="singleLevel"/>
  <w:lvl w:ilvl="0">
    <w:start w:val="1"/>
    <w:numFmt w:val="{{ format }}"/>
    {% if style %}<w:pStyle w:val="{{ style }}"/>{% endif %}
    <w:suff w:val="space"/>
    <w:lvlText w:val="{{ text }}"/>
    <w:lvlJc w:val="left"/>
    <w:pPr><w:ind w:left="0" w:firstLine="0"/></w:pPr>
  </w:lvl>
</w:abstractNum>
{% endmacro -%}
<w:numbering {{ namespace | safe }}>
  {{ headings(lists.section, "decimal", layout.section_label("%1"), "Heading1") }}
  {{ headings(lists.appendix, "upperLetter", layout.appendix_label("%1")) }}
  <w:abstractNum w:abstractNumId="{{ lists.bullets }}">
    <w:multiLevelType w:val="singleLevel"/>
    <w:lvl w:ilvl="0">
      <w:start w:val="1"/>
      <w:numFmt w:val="bullet"/>
      <w:pStyle w:val="ListBullet"/>
      <w:lvlText w:val="•"/>
      <w:lvlJc w:val="left"/>
      <w:pPr><w:ind w:left="340" w:hanging="260"/></w:pPr>
      <w:rPr><w:color w:val="{{ accent }}"/></w:rPr>
    </w:lvl>
  </w:abstractNum>
  {% for list in lists.values() if list %}
  <w:num w:numId="{{ list }}"><w:abstractNumId w:val="{{ list }}"/></w:num>
  {% endfor %}
</w:numbering>
