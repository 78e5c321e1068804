{% macro run() %}<w:r>{% if style %}<w:rPr><w:rStyle w:val="{{ style }}"/></w:rPr>{% endif %}{{ caller() }}</w:r>{% endmacro -%}
<w:p {{ namespace | safe }}>
  {% call run() %}<w:fldChar w:fldCharType="begin"/>{% endcall %}
  {% call run() %}<w:instrText xml:space="preserve"> {{ code }} </w:instrText>{% endcall %}
  {% call run() %}<w:fldChar w:fldCharType="separate"/>{% endcall %}
  {% call run() %}<w:t>{{ shown }}</w:t>{% endcall %}
  {% call run() %}<w:fldChar w:fldCharType="end"/>{% endcall %}
</w:p>
