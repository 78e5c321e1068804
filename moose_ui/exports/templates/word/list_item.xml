<w:numPr {{ namespace | safe }}><w:ilvl w:val="0"/><w:numId w:val="{{ list }}"/></w:numPr>
