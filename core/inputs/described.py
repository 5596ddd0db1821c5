"""Models whose JSON schema describes each field by the docstring below it."""

import ast
import inspect
from functools import cache
from itertools import pairwise
from textwrap import dedent

from pydantic import BaseModel, ConfigDict, GetJsonSchemaHandler
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema


class Described(BaseModel):
    """A model that reads its fields' docstrings only when its schema is asked for.

    pydantic's `use_attribute_docstrings` would parse the source on import, which takes a tenth of a command's time.
    """

    model_config = ConfigDict(frozen=True, defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, core: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        schema = handler(core)
        properties = handler.resolve_ref_schema(schema).get("properties", {})
        for name, field in cls.model_fields.items():
            owner = next((base for base in cls.__mro__ if name in inspect.get_annotations(base)), None)
            if owner and (key := field.alias or name) in properties and name in _docstrings(owner):
                properties[key].setdefault("description", _docstrings(owner)[name])
        return schema


@cache
def _docstrings(model: type) -> dict[str, str]:
    try:
        statements = ast.parse(dedent(inspect.getsource(model))).body
    except (OSError, TypeError, SyntaxError):  # made at run time, or shipped without its source
        return {}
    found = {}
    for pair in pairwise(getattr(statements[0], "body", ())):
        match pair:
            case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                found[name] = " ".join(text.split())
    return found
