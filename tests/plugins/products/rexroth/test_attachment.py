import pytest

from ballscrew.geometry.kernel import placed
from support.jobs import assert_values, designed, refusal, sized
from support.rexroth import OLD, TABLES, assert_code_gives_it_back, attachments, dimension, holes
from support.solids import assert_sound, bounds, part

AOK = {"product": "aok", "screw": "32x20", "length": 700}


def kits(name):
    return [
        pytest.param(edition, row, id=f"{edition}-{row['size']}-{row['option']}")
        for edition, tables in TABLES.items()
        for row in tables[name]
    ]


def built(edition, row, **options):
    unit = AOK | {"edition": edition, "screw": f"{row['size']}x20", "motor": row["motor"], "position": 0}
    model = designed(unit | options).model
    assert_sound(model)
    return model


@pytest.mark.parametrize("product", ["aok", "agk"])
@pytest.mark.parametrize("edition", TABLES)
@pytest.mark.parametrize("size", [20, 32, 40])
def test_every_attachment_has_a_code_of_its_own(product, edition, size):
    unit = {"product": product, "edition": edition, "screw": f"{size}x20", "length": 1000}
    offered = list(attachments(edition, size))
    assert len({assert_code_gives_it_back(unit | attachment) for attachment in offered}) == len(offered)


@pytest.mark.parametrize("size", [20, 32, 40])
def test_screw_and_blocks_measure_as_their_row(size):
    row, model = OLD["blocks"].row(size), designed(AOK | {"screw": f"{size}x5"}).model
    assert_sound(model)
    face, base, far = -row.fixed_length, -row.axis_height, 700 + row.floating_length
    section = (-row.half_width, row.half_width, base, base + row.height)
    assert bounds(model, "fixed_block") == (face - row.boss_length, 0, *section)
    assert bounds(model, "floating_block") == (700, far, *section)
    screw, tip = placed(part(model, "screw")), face - row.overhang
    assert (screw.BoundingBox().xmin, screw.BoundingBox().ylen) == pytest.approx((tip, size))
    beside = row.journal_diameter / 2 + 0.1
    assert [screw.isInside((tip + row.journal_length + step, beside, 0)) for step in (-0.1, 0.1)] == [
        False,
        True,
    ]
    assert set(holes(model, "fixed_block").centres) == {
        (x, side * row.hole_spacing / 2, base + row.foot_height)
        for x in (face + row.hole_inset, -row.hole_inset)
        for side in (1, -1)
    }
    assert {x for x, _, _ in holes(model, "floating_block").centres} == {700 + row.floating_length / 2}
    assert {(abs(y), abs(z)) for _, y, z in holes(model, "drive_face").centres} == {
        (row.face_holes_across / 2, row.face_holes_up / 2)
    }
    assert dimension(model, "unit", "overall_length").value == far - tip


@pytest.mark.parametrize(("edition", "row"), kits("couplings"))
def test_every_flange_and_motor_measures_as_its_row(edition, row):
    face, motor = (
        -OLD["blocks"].row(row["size"]).fixed_length,
        TABLES[edition]["motor_dimensions"].row(row["motor"]),
    )
    for brake in (True, False) if motor.get("length") else (True,):
        model, seat = built(edition, row, drive="MF01", brake=brake), face - row.length
        flange, body = (placed(part(model, name)).BoundingBox() for name in ("motor_flange", "motor"))
        assert (flange.xmin, flange.xmax) == pytest.approx((seat, face))
        assert (seat - body.xmin, body.ylen) == pytest.approx(
            (motor.length_brake if brake else motor.length, motor.flange_width)
        )
        assert dimension(model, "motor", "length").value == pytest.approx(seat - body.xmin)
        if edition == "NN-1":
            shaft, plugs = (
                placed(part(model, name)).BoundingBox() for name in ("motor_shaft", "motor_connectors")
            )
            assert (body.xmax - seat, shaft.xmax - seat, shaft.ylen, plugs.zmax - body.zmin) == pytest.approx(
                (motor.pilot_depth, motor.shaft_length, motor.shaft_diameter, motor.height)
            )


@pytest.mark.parametrize(("edition", "row"), kits("side_drives"))
def test_every_side_drive_measures_as_its_row(edition, row):
    face = -OLD["blocks"].row(row["size"]).fixed_length
    for drive, (y, z) in {"RV01": (0, -1), "RV02": (0, 1), "RV03": (1, 0), "RV04": (-1, 0)}.items():
        if edition == "2007" and drive != "RV02":
            continue
        model = built(edition, row, drive=drive, ratio=row.ratio, brake=True)
        along, across = (
            sorted((y + z) * end for end in (-row.near_end, row.length - row.near_end)),
            (-row.width / 2, row.width / 2),
        )
        assert bounds(model, "side_drive") == (
            face - row.thickness,
            face,
            *((*along, *across) if y else (*across, *along)),
        )
        centre = placed(part(model, "motor_shaft")).BoundingBox().center
        assert (centre.y, centre.z) == pytest.approx(
            (y * row.centre_distance, z * row.centre_distance), abs=0.01
        )


def test_a_kit_without_its_motor():
    result = designed(AOK | {"kit": "msk60c"})
    assert result.sizing.designation.endswith("/MF01/03/00/01")
    assert {"motor_flange", "motor"} & {item.name for item in result.model.parts} == {"motor_flange"}
    assert_values(result.sizing, attachment_mass=1.8)


@pytest.mark.parametrize(
    ("brake", "inertia", "number"), [(False, 800, "R911306052"), (True, 859, "R911306053")]
)
def test_a_brake_counts_as_part_of_the_motor(brake, inertia, number):
    sizing = sized(AOK | {"motor": "MSK060C-0600", "brake": brake}, mass=60)
    assert_values(sizing, inertia_ratio=(163.6 + 0.7117 * 700 + 607.93 + 200) / inertia)
    assert number in [item.part_number for item in sizing.bom]


def test_the_largest_2007_motor_comes_with_its_brake():
    assert sized(AOK | {"edition": "2007", "motor": "MSK 076C"}).designation.endswith("/MF01/002/093/000")


@pytest.mark.parametrize(
    ("options", "field", "advice"),
    [
        ({"motor": "MSK 040C"}, "motor", "Choose MSK 060C or MSK 076C."),
        ({"motor": "MSK 076C", "drive": "RV01"}, "motor", "Choose MSK 060C."),
        ({"motor": "MSK 076C", "kit": "MSK 060C"}, "kit", "Choose MSK 076C."),
        ({"motor": "MSK 060C", "ratio": 1.5}, "ratio", "Choose 1 or 2."),
        ({"screw": "20x5", "motor": "MSK 040C", "ratio": 2}, "ratio", "Choose 1."),
        ({"motor": "MSK 060C", "drive": "MF01", "ratio": 2}, "ratio", "Choose a side drive"),
        ({"motor": "MSK 060C", "drive": "OF01"}, "drive", "Choose MF01"),
        ({"drive": "MF01"}, "kit", "MSK 060C or MSK 076C."),
        ({"brake": True}, "brake", "is for a named motor"),
        ({"screw": "20x5", "motor": "MSM 040B"}, "motor", "Choose MSM 041B, MSK 040C or MSK 050C."),
        ({"edition": 2007, "screw": "20x5", "motor": "MSM 041B"}, "motor", "Choose MSM 040B,"),
        ({"edition": 2007, "motor": "MSK 076C", "brake": False}, "brake", "always has a brake"),
    ],
)
def test_what_the_catalog_does_not_offer_is_refused_with_what_it_does(options, field, advice):
    message = refusal(AOK | options)
    assert message.startswith(f"unit.{field}: ")
    assert advice in message
