"""A workbook with all that a spreadsheet shows otherwise than it stores it.

The files named axes in tests/core/inputs/saved/ are this one as LibreOffice Calc 7.4 saved it:
`soffice --headless --convert-to xls axes.xlsx`, and the same for ods and xlsx.
"""

import csv
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt


def axes_workbook(path):
    book = openpyxl.Workbook()
    book.properties.creator = None
    sheet = book.active
    sheet.title = "Line 1"
    for row in (
        ["Stroke"],
        ["name", "stroke", "orientation", "process_force", "duty", "part_number", "revision", "mass", "note"],
        [None, "m", None, None, "%"],
        ["lift-1", 0.5, "vertical", 12.04, 0.5, 4711, 1, 60, "=1/0"],
        ["old", 0.6],
        ["lift-2", 700, None, 9000, 25, 1004711, 1.1, 70],
        ["sum", "=0.4*2", 30, "=3*3000", None, 123456789012, "A", 80],
        ["broken", 0.5, None, "=1/0"],
        ["lookup", 0.5, None, None, None, "=NA()"],
    ):
        sheet.append(row)
    for area in ("A1:I1", "A2:A3", "C4:C6"):
        sheet.merge_cells(area)
    formats = {
        "D4": '0.0 "kN"',
        "E4": "0%",
        "F4": "00000000",
        "G4": "00",
        "B6": '0" mm"',
        "D6": '0.0,\\ "kN"',
    }
    for cell, code in (formats | {"E6": '0"%"', "F6": "000\\-0000", "G6": "0.00", "C7": '0"°"'}).items():
        sheet[cell].number_format = code
    sheet.row_dimensions[5].hidden = True
    sheet.column_dimensions["H"].hidden = True
    book.create_sheet("Line 2").append(["name", "stroke"])
    book.create_sheet("Empty")
    book.create_sheet("Lists").append(["vertical"])
    book["Lists"].sheet_state = "hidden"
    book.save(path)
    return path


def ods_cell(value, shown=None, style=None, **counts):
    attributes = "".join(f' table:number-{key.replace("_", "-")}="{count}"' for key, count in counts.items())
    attributes += f' table:style-name="{style}"' if style else ""
    kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value}"'
    text = escape(shown or str(value))
    return (
        f"<table:table-cell{attributes} office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"
    )


def ods_row(*cells, repeated=1):
    return f'<table:table-row table:number-rows-repeated="{repeated}">{"".join(cells)}</table:table-row>'


def ods_table(*rows):
    return f'<table:table table:name="Table">{"".join(rows)}</table:table>'


def ods_file(path, tables, styles=""):
    names = {name: name for name in ("office", "table", "text", "style")} | {"number": "datastyle"}
    spaces = "".join(
        f' xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in names.items()
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content{spaces}><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
            "</office:document-content>",
        )
    return path


def saved_table(path, rows):
    """Rows of texts and numbers, in the format that the path's suffix names."""
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    elif path.suffix == ".ods":
        ods_file(path, ods_table(*(ods_row(*map(ods_cell, row)) for row in rows)))
    elif path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        book = xlwt.Workbook()
        worksheet = book.add_sheet("Table")
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                worksheet.write(number, column, cell)
        book.save(str(path))
    return path
