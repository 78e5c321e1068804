"""Reading managers' harvest and observation files.

Start with `read_records` for files, or `area_from_rows` for a data frame. The constants and type
aliases are:

Attributes:
    CODE_MEANINGS: By field, what a code in such a column can mean, with its English label.
    FIELD_LABELS: The English label of each field that a column can be read as.
    FLAG_LABELS: The English label of each flag that `year_flags` gives.
    ROW_FIELDS: The keys of a plain row, which are the attributes of `YearRecord`.
    EffortUnit: The type of `AreaRecords.effort_unit`: `days` or `hours`.
    MAX_FILE_BYTES: The largest file that is read, in bytes.
    MAX_ROWS: The most rows that a file may have.
"""

from moose_core.records.cells.meanings import CODE_MEANINGS
from moose_core.records.columns.corrections import Correction
from moose_core.records.columns.inspection import ColumnInfo, TableInfo, inspect_tables
from moose_core.records.combining import combine_areas
from moose_core.records.editing import ROW_FIELDS, area_from_rows, area_to_rows
from moose_core.records.export import spreadsheet_text, to_csv
from moose_core.records.fields import FIELD_LABELS
from moose_core.records.flags import FLAG_LABELS, year_flags
from moose_core.records.last_season import open_season
from moose_core.records.limits import MAX_FILE_BYTES, MAX_ROWS
from moose_core.records.model import AreaRecords, EffortUnit, YearRecord
from moose_core.records.plausibility import Doubt, doubtful_values
from moose_core.records.reading import Reading, read_records
from moose_core.records.selection import describe_area, select_area

__all__ = [
    "CODE_MEANINGS",
    "FIELD_LABELS",
    "FLAG_LABELS",
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "ROW_FIELDS",
    "AreaRecords",
    "ColumnInfo",
    "Correction",
    "Doubt",
    "EffortUnit",
    "Reading",
    "TableInfo",
    "YearRecord",
    "area_from_rows",
    "area_to_rows",
    "combine_areas",
    "describe_area",
    "doubtful_values",
    "inspect_tables",
    "open_season",
    "read_records",
    "select_area",
    "spreadsheet_text",
    "to_csv",
    "year_flags",
]
