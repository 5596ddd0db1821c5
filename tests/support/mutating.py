"""The mutants that mutmut makes of a module, and a way to put one into the running program."""

import __future__

import importlib
import inspect
import re
from pathlib import Path
from typing import NamedTuple

import libcst as cst
from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
from mutmut.mutation.file_mutation import create_mutations

ROOT = Path(__file__).parents[2]


class Mutant(NamedTuple):
    path: str
    function: str  # with its class
    lines: tuple[int, int]  # a test has to reach one of these
    change: str
    code: str  # of the whole function
    is_wording: bool


def mutants_of(path):
    # mutmut passes over a function with a decorator, such as a property. So it is shown the source without them.
    source = re.sub(r"(?m)^ *@.*$", "", (ROOT / path).read_text(encoding="utf-8"))
    module, mutations, *_ = create_mutations(path, source)
    places = MetadataWrapper(module, unsafe_skip_copy=True).resolve(WhitespaceInclusivePositionProvider)
    starts = [0, 0, *(found.end() for found in re.finditer("\n", source))]
    classes = [node for node in module.body if isinstance(node, cst.ClassDef)]
    owners = {method: f"{node.name.value}." for node in classes for method in node.body.body}
    statements = [at for node, at in places.items() if isinstance(node, cst.BaseSmallStatement)]
    texts = _names_of_texts(places)

    def span(node):
        return (starts[end.line] + end.column for end in (places[node].start, places[node].end))

    for mutation in mutations:
        function, old, new = (
            mutation.contained_by_top_level_function,
            mutation.original_node,
            mutation.mutated_node,
        )
        if not isinstance(function, cst.FunctionDef):
            continue
        (first, last), (start, end), line = span(function), span(old), places[old].start.line
        text = module.code_for_node(new)
        whole = next((at for at in statements if at.start.line <= line <= at.end.line), places[old])
        if line < places[function.body.body[0]].start.line:  # a default value
            whole = places[function]
        yield Mutant(
            path,
            owners.get(function, "") + function.name.value,
            (whole.start.line, whole.end.line),
            f"{line}: {_difference(source[start:end], text)}",
            source[first:start] + text + source[end:last],
            all(_is_text(part, texts) for part in _replaced(old, new)),
        )


def _replaced(old, new):
    if isinstance(old, cst.Call):
        return [argument.value for argument in old.args if argument not in new.args] or [old]
    return [old.value if isinstance(old, cst.Assign) else old]


def _is_text(node, names=()):
    """Whether this is a string with a space in it, or a variable that holds one."""
    if isinstance(node, cst.Name):
        return node.value in names
    return isinstance(node, cst.BaseString) and " " in cst.Module([]).code_for_node(node)


def _names_of_texts(nodes):
    assigned = (node for node in nodes if isinstance(node, cst.Assign) and _is_text(node.value))
    return {node.targets[0].target.value for node in assigned if isinstance(node.targets[0].target, cst.Name)}


def _difference(old, new):
    old, new = (" ".join(text.split()) for text in (old, new))
    same = next((place for place, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), len(old))
    start = max(same - 25, 0)
    return f"{old[start : same + 25]}  ->  {new[start : same + 25]}"


def put_in(mutant):
    """Replace the code of the function itself, so that every name that refers to it runs the mutant."""
    owner = module = importlib.import_module(
        ".".join(("ballscrew", *Path(mutant.path).with_suffix("").parts[1:])).removesuffix(".__init__")
    )
    code, space = mutant.code, dict(vars(module))
    *within, name = mutant.function.split(".")
    if within:
        owner, code = getattr(module, within[0]), f"class {within[0]}:\n{code}"
    exec(compile(code, mutant.path, "exec", __future__.annotations.compiler_flag), space)
    new, old = vars(space[within[0]])[name] if within else space[name], vars(owner)[name]
    old = inspect.unwrap(getattr(old, "fget", None) or getattr(old, "func", old))
    old.__code__, old.__defaults__, old.__kwdefaults__ = new.__code__, new.__defaults__, new.__kwdefaults__
