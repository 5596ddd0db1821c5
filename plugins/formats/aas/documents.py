"""Handover Documentation, IDTA 02004."""

from collections.abc import Mapping

from basyx.aas import model

from ballscrew.plugins.formats.aas.elements import Element, Template, part_number
from ballscrew.records.design import Design

CONTENT_TYPES = {
    "step": "application/step",
    "pdf": "application/pdf",
    "dxf": "image/vnd.dxf",
    "report": "text/html",
    "sidecar": "application/json",
}

_T = Template("HandoverDocumentation")
_SPECIFICATION, _DRAWINGS = ("02-01", "Technical specification"), ("02-02", "Drawings, plans")  # of VDI 2770
_DOCUMENTS = (
    ("model", "3D model", _DRAWINGS, ("step",)),
    ("drawing", "Mounting drawing", _DRAWINGS, ("pdf", "dxf")),
    ("report", "Calculation report", _SPECIFICATION, ("report",)),
)


def documentation(design: Design, id: str, paths: Mapping[str, str]) -> model.Submodel:
    documents = [
        _document(design, key, title, category, {name: paths[name] for name in formats})
        for key, title, category, formats in _DOCUMENTS
    ]
    return _T.submodel(id, [_T.listing("Documents", documents)])


def _document(
    design: Design, key: str, title: str, category: tuple[str, str], paths: Mapping[str, str]
) -> Element:
    plm = design.job.plm
    files = [_T.file("DigitalFiles[]", path, CONTENT_TYPES[name]) for name, path in paths.items()]
    lists: dict[str, list[Element]] = {
        "DocumentIds": [
            _T.text("DocumentDomainId", plm.company),
            _T.text("DocumentIdentifier", f"{part_number(design)}-{key}"),
        ],
        "DocumentClassifications": [
            _T.text("ClassId", category[0]),
            _T.prose("ClassName", category[1]),
            _T.text("ClassificationSystem", "VDI2770:2020"),
        ],
        "DocumentVersions": [
            _T.listing("Language", [_T.text("Language[]", "en")]),
            _T.text("Version", plm.revision),
            _T.prose("Title", f"{title}: {plm.title or design.job.name}"),
            _T.prose(
                "Description", f"{title} of {design.sizing.designation}. Verdict: {design.sizing.outcome}."
            ),
            _T.date("StatusSetDate", plm.date),
            _T.text("StatusValue", "Released" if plm.approved_by else "InReview"),
            _T.text("OrganizationShortName", plm.company),
            _T.text("OrganizationOfficialName", plm.company),
            _T.listing("DigitalFiles", files),
        ],
    }
    return _T.collection(
        "Documents[]",
        [_T.listing(name, [_T.collection(f"{name}[]", entry)]) for name, entry in lists.items()],
    )
