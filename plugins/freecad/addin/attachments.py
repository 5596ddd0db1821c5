"""The user's own parts that are attached to a unit, or joined to it in an assembly."""

from __future__ import annotations

import zipfile
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

import FreeCAD

_GROUP = "App::GroupExtension"
_JOINT_REFERENCES = ("Reference1", "Reference2")

_warned: set[str] = set()


def attached_to(child: Any) -> list[Any]:
    return list(dict.fromkeys(item for item in child.InList if child in _supports(item)))


def is_in_use(unit: Any, child: Any) -> bool:
    return any(user != unit for user in child.InList) or bool(joints_on(child))


def joints_on(child: Any) -> list[Any]:
    """A joint of the Assembly workbench names the child in a path, and so is missing from the child's `InList`."""
    items = (item for document in FreeCAD.listDocuments().values() for item in document.Objects)
    return [item for item in items if hasattr(item, "JointType") and child in _joined(item)]


def reattach(item: Any, frame: Any) -> None:
    """Attach the item to this coordinate system, in the place where it is."""
    offset = frame.Placement.inverse().multiply(item.Placement)
    item.MapMode = "Deactivated"
    setattr(item, _support_property(item), [(frame, "")])
    item.MapReversed, item.AttachmentOffset, item.MapMode = False, offset, "ObjectXY"


def restore_lost_supports(unit: Any) -> None:
    """FreeCAD 1.0.0 forgets what a Part Box is attached to, if an older FreeCAD saved it. The file still tells."""
    document = unit.Document
    boxes = document.findObjects("Part::Box")
    for box in (box for box in boxes if box.MapMode != "Deactivated" and not _supports(box)):
        with suppress(OSError, KeyError, zipfile.BadZipFile), zipfile.ZipFile(document.FileName) as file:
            saved = ElementTree.fromstring(file.read("Document.xml"))
            links = saved.iterfind(f"ObjectData/Object[@name='{box.Name}']//Property[@name='Support']//Link")
            supports = [(document.getObject(link.attrib["obj"]), link.get("sub", "")) for link in links]
            if supports and all(support in unit.Group for support, _ in supports):
                setattr(box, _support_property(box), supports)


def take_in(unit: Any, children: list[Any], *, in_place: bool = False) -> None:
    """Move the parts that are attached to the unit into it. FreeCAD's attachment ignores the unit's placement.

    With `in_place`, a part stays where it is seen, although that is not where its attachment would put it.
    """
    attached = dict.fromkeys(item for child in children for item in attached_to(child))
    for item in (item for item in attached if not unit.hasObject(item, True)):
        if not _can_move_into(unit, item):
            _warn_once(
                f"{item.Label} is attached to {unit.Label} from outside, and does not follow when the unit is moved. "
                "Attach its Body or Part instead, or place it with an expression or a joint.\n"
            )
            continue
        seen_at, attachment = (
            item.getGlobalPlacement(),
            item.Placement.multiply(item.AttachmentOffset.inverse()),
        )
        unit.addObject(item)
        if in_place:
            item.AttachmentOffset = unit.getGlobalPlacement().multiply(attachment).inverse().multiply(seen_at)
            item.positionBySupport()
        FreeCAD.Console.PrintMessage(
            f"{item.Label} was moved into {unit.Label}, so that it follows the unit.\n"
        )


def _can_move_into(unit: Any, item: Any) -> bool:
    """FreeCAD would take along all that is linked to the item. That must be nothing but the item's own features."""
    users = [user for user in item.InListRecursive if not user.hasExtension(_GROUP)]
    own = {item, *users, *item.OutListRecursive}
    return (
        item.getParentGeoFeatureGroup() in (None, unit.getParentGeoFeatureGroup())
        and all(unit.hasObject(support, True) for support in _supports(item))
        and unit not in {*item.InListRecursive, *item.OutListRecursive}
        and all(own.issuperset(user.OutList) for user in users)
    )


def _support_property(item: Any) -> str:
    return "AttachmentSupport" if hasattr(item, "AttachmentSupport") else "Support"  # before FreeCAD 1.0


def _supports(item: Any) -> list[Any]:
    if getattr(item, "MapMode", "Deactivated") == "Deactivated":
        return []
    return [support for support, _ in getattr(item, _support_property(item))]


def _joined(joint: Any) -> list[Any]:
    references = filter(None, (getattr(joint, name, None) for name in _JOINT_REFERENCES))
    return [root.getSubObject(path, 1) for root, paths in references for path in paths]


def _warn_once(text: str) -> None:
    if text not in _warned:
        _warned.add(text)
        FreeCAD.Console.PrintWarning(text)
