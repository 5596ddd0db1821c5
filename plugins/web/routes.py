"""size, select and export as JSON routes. A job arrives as a mapping, and a mapping opens no files."""

import asyncio
import base64
import json
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import Depends, FastAPI, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.types import Lifespan

from ballscrew import api
from ballscrew.errors import BallscrewError, InputError, Problem
from ballscrew.job.jobfile import parse_document
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.records.bundle import Manifest
from ballscrew.records.version import __version__
from ballscrew.search.ranking import Selection
from ballscrew.sizing.sidecar import Record, Sizing
from ballscrew.views.forms import job_schema

_SCHEMAS = "#/components/schemas/"
_TAKES_A_JOB = {
    "requestBody": {"required": True, "content": {"application/json": {"schema": {"$ref": f"{_SCHEMAS}Job"}}}}
}


class Error(Record):
    field: str
    """The job's dotted key or the query parameter; empty if the error belongs to neither."""
    message: str


class Errors(Record):
    errors: tuple[Error, ...]


class Export(Record):
    folder: str
    """The name of the bundle's folder."""
    manifest: Manifest
    files: dict[str, str]
    """Every file of the folder by name, in base64."""


_REFUSALS: dict[int | str, dict[str, Any]] = {
    status: {"model": Errors, "description": text}
    for status, text in {
        403: "A foreign Host or Origin header",
        409: "A plugin or the CAD kernel refused",
        413: "The request is too large",
        422: "Bad input",
    }.items()
}


async def _job(request: Request) -> dict[str, Any]:
    return await asyncio.to_thread(parse_document, await request.body(), True)


JobBody = Annotated[dict[str, Any], Depends(_job)]
Formats = Annotated[str | None, Query(description="Formats, such as step,dxf,pdf, or all.")]


def json_routes(renderer: Renderer, lifespan: Lifespan[FastAPI]) -> FastAPI:
    # FastAPI's own documentation pages load from a CDN.
    app = FastAPI(title="ballscrew", version=__version__, docs_url=None, redoc_url=None, lifespan=lifespan)
    app.add_exception_handler(BallscrewError, _explain)
    app.add_exception_handler(RequestValidationError, _explain)
    shared: dict[str, Any] = {"responses": _REFUSALS, "openapi_extra": _TAKES_A_JOB}

    @app.post("/api/size", operation_id="size", response_model_exclude_none=True, **shared)
    def size(job: JobBody) -> Sizing:
        """The sidecar: values, checks and verdict. A failing design is a result too."""
        return api.size(job)

    @app.post("/api/select", operation_id="select", **shared)
    def select(
        job: JobBody,
        sort: Annotated[str, Query(description="fit, size, mass, length or life.")] = "fit",
        top: Annotated[int, Query(ge=1, description="Screws to list of each product.")] = 3,
    ) -> Selection:
        """The configurations that do the job, the best first."""
        return api.select(job, sort, top=top)

    @app.post("/api/export", operation_id="export", response_model_exclude_none=True, **shared)
    async def export(job: JobBody, format: Formats = None) -> Export:
        """The bundle, also of a failing design: see the manifest's verdict."""
        bundle = await renderer.bundle(job, format)
        files = {name: base64.b64encode(data).decode() for name, data in bundle.files.items()}
        return Export(folder=bundle.folder, manifest=bundle.manifest, files=files)

    zipped = shared | {"responses": _REFUSALS | {200: {"content": {"application/zip": {}}}}}

    @app.post("/api/export.zip", operation_id="export_zip", response_class=Response, **zipped)
    async def export_zip(job: JobBody, format: Formats = None) -> Response:
        """The same bundle as a ZIP file that holds its folder."""
        bundle = await renderer.bundle(job, format)
        headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(bundle.folder)}.zip"}
        return Response(await asyncio.to_thread(bundle.zipped), media_type="application/zip", headers=headers)

    _describe_job(app.openapi())
    return app


def _describe_job(description: dict[str, Any]) -> None:
    """FastAPI cannot know the job's schema, which depends on the installed products."""
    job = json.loads(json.dumps(job_schema(files=False)).replace("#/$defs/", f"{_SCHEMAS}Job."))
    tables = {f"Job.{name}": table for name, table in job.pop("$defs").items() if name != "Job"}
    description["components"]["schemas"] |= {"Job": job, **tables}


def _explain(_: Request, error: Exception) -> Response:
    if isinstance(error, RequestValidationError):
        status, problems = 422, [Problem(detail["loc"][-1], detail["msg"]) for detail in error.errors()]
    elif isinstance(error, InputError) and not error.file:
        status, problems = 422, [Problem(field.removeprefix("--"), text) for field, text in error.problems]
    else:  # not the request's fault: a plugin's refusal, or the server's own settings file
        status, problems = 409, [Problem("", str(error))]
    # In ASCII, because a message may quote text that UTF-8 cannot hold.
    errors = json.dumps({"errors": [problem._asdict() for problem in problems]})
    return Response(errors, status, media_type=JSONResponse.media_type)
