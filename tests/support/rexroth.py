"""What the tests of the Rexroth products share."""

from ballscrew.catalogs import catalog
from ballscrew.host import host
from ballscrew.job.application import Application
from ballscrew.search.choosing import read_options
from ballscrew.search.codes import expand_code

NN1, OLD = catalog("rexroth_nn1"), catalog("rexroth_2007")
TABLES = {"NN-1": NN1, "2007": OLD}
SCREWS = {
    "NN-1": [row["screw"] for row in NN1["aok_screws"]],
    "2007": [row["screw"] for row in OLD["screws"]],
}
MOTOR_FACE = {
    "shaft_diameter": 22,
    "shaft_length": 48,
    "pilot_diameter": 80,
    "pilot_depth": 3,
    "bolt_circle": 100,
    "thread": "M6",
    "flange_thickness": 10,
    "flange_width": 90,
}


def size_of(screw):
    return int(screw.partition("x")[0])


def configured(table, **application):
    """The unit alone, without sizing or model: fast enough for every combination."""
    table = expand_code(table)
    product = host().product(table["product"])
    return product.configure(read_options(product, table), Application.read(application))


def attachments(edition, size, belts=("RV01", "RV02", "RV03", "RV04")):
    """Every motor attachment that the tables offer for this size."""
    yield {"drive": "OF01"}
    tables = TABLES[edition]
    kits = [({"drive": "MF01"}, row) for row in tables["couplings"].where(size=size)]
    kits += [
        ({"drive": drive, "ratio": row.ratio}, row)
        for row in tables["side_drives"].where(size=size)
        for drive in belts
    ]
    for drive, row in kits:
        yield drive | {"kit": row["motor"]}
        yield drive | {"motor": row["motor"], "brake": True}
        if tables["motors"].row(row["motor"])["option"]:
            yield drive | {"motor": row["motor"], "brake": False}


def assert_code_gives_it_back(table):
    unit = configured(table)
    again = configured({"code": unit.designation})
    assert (again.designation, again.options) == (unit.designation, unit.options)
    return unit.designation


def to_confirm(sizing):
    return [point.message for point in sizing.open_points if point.topic == "order_code"]


def dimension(model, interface, name):
    (found,) = [
        item
        for face in model.interfaces
        if face.name == interface
        for item in face.dimensions
        if item.name == name
    ]
    return found


def holes(model, interface):
    (found,) = [pattern for face in model.interfaces if face.name == interface for pattern in face.holes]
    return found
