"""A workbook with all that a spreadsheet shows otherwise than it stores it.

The files named axes in tests/core/inputs/saved/ are this one as LibreOffice Calc 7.4 saved it:
`soffice --headless --convert-to xls axes.xlsx`, and the same for ods and xlsx.
"""

import openpyxl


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
