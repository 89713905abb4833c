"""One route for each of the page's questions to the database."""

from typing import Any, Literal

from fastapi import Response
from pydantic import Field

from fluidbase.display.catalogue_inquiries import CATALOGUE_INQUIRIES
from fluidbase.display.fluid_inquiries import FLUID_INQUIRIES
from fluidbase.display.readout import Inquiry
from fluidbase.errors import InputError
from fluidbase.inputs import validate
from fluidbase.server.readouts import naming_fields, readout_response, sheet_response
from fluidbase.server.responses import Sized, json_response
from fluidbase.server.service import Service

INQUIRIES = {inquiry.name: inquiry for inquiry in (*FLUID_INQUIRIES, *CATALOGUE_INQUIRIES)}


class InquiryOutput(Sized):
    format: Literal["tables", "csv", "svg", "sheet", "json"] = Field(
        "tables", description="All follow `units` but json, which has a fluid's values at one state in SI."
    )
    table: int = Field(1, ge=1, le=100, description="Which table a CSV file holds.")


def add_routes(service: Service) -> None:
    for inquiry in INQUIRIES.values():
        _add_inquiry(service, inquiry)


def _add_inquiry(service: Service, inquiry: Inquiry) -> None:
    db = service.db
    words: dict[str, Any] = {"name": inquiry.name, "description": inquiry.description}

    @service.route(f"POST /v1/inquiries/{inquiry.name}", InquiryOutput, body=inquiry.model, **words)
    def answer(output: InquiryOutput, body: dict[str, Any]) -> Response:
        with naming_fields(db, inquiry.model, body):
            readout = inquiry.answer(db, validate(inquiry.model, body))
        if output.format == "json":
            if readout.values is None:
                raise InputError("json holds a fluid's values at one state; ask for tables or csv here")
            return json_response(readout.values)
        if output.format == "sheet":
            return sheet_response(db, inquiry, inquiry.model, body, readout)
        return readout_response(inquiry.name, readout, output.format, output, output.table)
