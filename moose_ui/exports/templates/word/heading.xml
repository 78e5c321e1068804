<w:p {{ namespace | safe }}>
  <w:bookmarkStart w:id="{{ bookmark }}" w:name="{{ placed.anchor }}"/>
  <w:r><w:t xml:space="preserve">{{ placed.section.heading }}</w:t></w:r>
  <w:bookmarkEnd w:id="{{ bookmark }}"/>
</w:p>
