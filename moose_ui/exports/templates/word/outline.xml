{# One line of the table of contents. The field opens in the first and closes in the last. -#}
<w:p {{ namespace | safe }}>
  {% if first %}
  <w:r><w:fldChar w:fldCharType="begin"/></w:r>
  <w:r><w:instrText xml:space="preserve"> TOC \o "1-1" \h \z </w:instrText></w:r>
  <w:r><w:fldChar w:fldCharType="separate"/></w:r>
  {% endif %}
  <w:hyperlink w:anchor="{{ placed.anchor }}" w:history="1">
    <w:r><w:t xml:space="preserve">{{ placed.heading }}</w:t></w:r>
  </w:hyperlink>
  {% if last %}<w:r><w:fldChar w:fldCharType="end"/></w:r>{% endif %}
</w:p>
