"""Walk through the panel's steps with a lift, a router and a press, in a small window."""

import FreeCADGui
from acting import answer, click_link, click_on, enter, go, grab, idle, pick, text_of, wait_for
from PySide import QtCore, QtGui


def walk(seen, panel, dock, folder):
    seen["start"] = panel.draft["entries"]
    seen["kinds"], seen["questions"] = {}, {}
    for kind in ("Lift", "Router", "Press"):
        pick(panel.inputs.ways, kind)
        idle(panel)
        seen["kinds"][kind] = panel.frame.verdict.text()
        seen["questions"][kind] = labels(panel)[:4]
    wait_for(lambda: dock.width() > seen["widths"][0])
    seen["widths"].append(dock.width())
    see_every_step(seen, panel, dock, folder)
    compare_candidates(seen, panel, folder)  # from here on a unit is chosen, and no change starts a search
    edit_the_moves(seen, panel, folder)
    describe_the_drive(seen, panel, folder)


def labels(panel):
    return [field.line["label"] for field in panel.inputs.fields.values() if field.widget.isVisible()]


def see_every_step(seen, panel, dock, folder):
    """At the dock's default width, and at the width that the panel asks for."""
    seen["out_of_sight"] = {}
    for _ in range(panel.frame.steps.count()):
        for at, width in enumerate(seen["widths"]):
            FreeCADGui.getMainWindow().resizeDocks([dock], [width], QtCore.Qt.Horizontal)
            grab(folder / f"step-{panel.step}-{at}.png")
            seen["out_of_sight"].setdefault(panel.step, []).extend(out_of_sight(panel))
        panel.frame.next.click()
        idle(panel)


def out_of_sight(panel):
    """The verdict, a step or a label of the page that is cut off at the side, or scrolled away with the panel."""
    fixed = [panel.frame.verdict, panel.frame.undo, panel.frame.next]
    cut = [widget.text() for widget in fixed if widget.visibleRegion().boundingRect() != widget.rect()]
    area = panel.inputs.area
    if area.isVisible():
        for label in area.findChildren(QtGui.QLabel):
            words = [label.fontMetrics().boundingRect(word).width() for word in text_of(label).split()]
            right = label.mapTo(area.viewport(), label.rect().topRight()).x()
            if label.isVisible() and (
                max(words, default=0) > label.width() + 1 or right > area.viewport().width()
            ):
                cut.append(label.text())
    return cut


def edit_the_moves(seen, panel, folder):
    def cells(row):
        return [grid.widget.item(row, column) for column in range(grid.widget.columnCount())]

    def paste(text):
        QtGui.QApplication.clipboard().setText(text)
        grid.paste()
        idle(panel)

    enter(panel, "axis", answer__pressing_force="3 kN")
    go(panel, "motion")
    pick(panel.inputs.ways, "Moves")
    idle(panel)
    grid = panel.inputs.fields["application.moves"]
    cells(1)[2].setText("0.01")
    idle(panel)
    seen["pressing"] = {cell.text(): cell.font().italic() for cell in cells(1) if cell.text()}
    grab(folder / "moves.png")

    paste("Weg\tTempo\n-120\t50\n120\t80\n")
    table, use = panel.columns.table, panel.columns.use
    seen["mapping"] = [use.isEnabled()]
    for column, texts in enumerate((("Distance", "mm"), ("Speed", "mm/s"))):
        for row, text in enumerate(texts):
            pick(table.cellWidget(row, column), text)
            idle(panel)
    seen["mapping"].append(panel.columns.preview.text())
    panel.columns.dialog.grab().save(str(folder / "columns.png"))
    use.click()
    idle(panel)
    seen["mapping"].append([cell.text() for cell in cells(1)[1:3]])

    paste("Name\tDistance [mm]\tSpeed [m/s]\nDown\t-300\t0,1\nUp\t300\t0,2\n")
    cells(0)[2].setText("0.15")
    idle(panel)
    seen["moves"] = [[cell.text() for cell in cells(row)[:3]] for row in range(2)]
    panel.frame.undo.click()
    idle(panel)
    seen["moves_undone"] = cells(0)[2].text()


def compare_candidates(seen, panel, folder):
    go(panel, "unit")
    view = panel.candidates.list
    seen["ranking"] = text_of(panel.candidates.reasons)
    seen["candidate"] = view.item(1).text()
    for row in (0, 1):
        click_on(view, view.item(row), 10)
        idle(panel)
    panel.candidates.compare.click()
    idle(panel)
    seen["compared"] = panel.candidates.dialog.findChild(QtGui.QTableWidget).columnCount()
    grab(folder / "comparison.png")
    panel.candidates.dialog.reject()
    before = panel.frame.designation.text()
    click_on(view, view.item(1), 80)
    idle(panel)
    seen["taken"] = [before, panel.frame.designation.text(), panel.candidates.rows[1]["designation"]]
    panel.candidates.automatic.click()
    idle(panel)
    seen["taken"].append(panel.frame.designation.text())
    click_on(view, view.item(1), 80)
    idle(panel)


def describe_the_drive(seen, panel, folder):
    go(panel, "motor")
    panel.inputs.ways.setFocus()
    panel.inputs.ways.activated.emit(panel.inputs.ways.findData("stepper"))
    idle(panel)
    seen["stepper"] = {"labels": labels(panel), "problem": text_of(panel.frame.concerns)}
    grab(folder / "stepper.png")
    panel.frame.undo.click()
    idle(panel)
    pick(panel.inputs.fields["unit.transmission.type"].widget, "belt")
    idle(panel)
    seen["belt"] = labels(panel)
    grab(folder / "belt.png")
    panel.frame.undo.click()
    idle(panel)

    go(panel, "guide")
    pick(panel.inputs.ways, "Whole axis")
    idle(panel)
    seen["made_parts"] = panel.inputs.made_parts.text()
    concerns = panel.frame.concerns
    seen["concern"] = [panel.frame.verdict.text(), text_of(concerns), not concerns.visibleRegion().isEmpty()]
    grab(folder / "guide.png")
    panel.frame.undo.click()
    idle(panel)

    enter(panel, "axis", application__min_static_safety="high")
    go(panel, "files")
    seen["link"] = [text_of(panel.frame.concerns)]
    window = FreeCADGui.getMainWindow()
    window.activateWindow()  # without a window manager, a closed dialog does not give the focus back
    wait_for(window.isActiveWindow)
    click_link(panel.frame.concerns, "application.min_static_safety")
    idle(panel)
    focused = window.focusWidget()
    seen["link"] += [panel.step, focused.objectName(), not focused.visibleRegion().isEmpty()]
    grab(folder / "link.png")

    seen["examples"] = [panel.frame.examples.text()]
    answer("They are right for my axis", seen["examples"])
    panel.frame.examples.click()
    idle(panel)
    seen["examples"].append(panel.frame.examples.isVisible())
