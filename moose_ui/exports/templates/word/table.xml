{% set table = fitted.table -%}
{% macro row(cells, heading, with_next) %}
<w:tr>
  <w:trPr><w:cantSplit/>{% if heading %}<w:tblHeader/>{% endif %}</w:trPr>
  {% for cell in cells %}
  <w:tc>
    <w:tcPr>
      <w:tcW w:w="{{ twips(fitted.widths[loop.index0]) }}" w:type="dxa"/>
      {% if heading %}<w:vAlign w:val="bottom"/>{% endif %}
    </w:tcPr>
    <w:p>
      <w:pPr>
        <w:pStyle w:val="TableText{{ fitted.type_size }}"/>
        {% if with_next %}<w:keepNext/>{% endif %}
        {% if numeric[loop.index0] %}<w:jc w:val="right"/>{% endif %}
      </w:pPr>
      <w:r><w:t xml:space="preserve">{{ table.shown(cell) }}</w:t></w:r>
    </w:p>
  </w:tc>
  {% endfor %}
</w:tr>
{% endmacro -%}
<w:tbl {{ namespace | safe }}>
  <w:tblPr>
    <w:tblStyle w:val="PlanTable"/>
    <w:tblW w:w="{{ twips(fitted.widths | sum) }}" w:type="dxa"/>
    <w:tblLayout w:type="fixed"/>
    <w:tblLook w:val="0620" w:firstRow="1" w:lastRow="0" w:firstColumn="0" w:lastColumn="0" w:noHBand="1" w:noVBand="1"/>
  </w:tblPr>
  <w:tblGrid>{% for width in fitted.widths %}<w:gridCol w:w="{{ twips(width) }}"/>{% endfor %}</w:tblGrid>
  {{ row(table.columns, true, table.rows) }}
  {# A long table leaves no fewer than three rows on a page. #}
  {% for cells in table.rows %}
  {{ row(cells, false, not loop.last and (fitted.kept_whole or loop.index < 3 or loop.revindex <= 3)) }}
  {% endfor %}
</w:tbl>
