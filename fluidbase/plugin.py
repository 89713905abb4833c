"""All that a plugin needs beside `fluidbase`, `.units`, `.records` and `.inputs`."""

from fluidbase.basics.checkpoints import checkpoint
from fluidbase.basics.handoff import Handoff
from fluidbase.basics.lazy import lazy
from fluidbase.basics.names import fold, pick
from fluidbase.basics.pressure_effects import dense_gas_excess, kouzel_factor, tait_factor
from fluidbase.basics.properties import (
    GAS_CONSTANT,
    GRAVITY,
    LIQUID_MAX_EXCESS,
    LIQUID_QUIET_EXCESS,
    PROPERTIES,
    SAND,
    STANDARD_PRESSURE,
    ZERO_CELSIUS,
    Basis,
    Derivation,
    Phase,
    Property,
    Rank,
)
from fluidbase.basics.textfiles import MAX_NESTING, decode_text, parse_document
from fluidbase.contracts.calculations import Calculation, Table
from fluidbase.contracts.catalogue import Catalogue
from fluidbase.contracts.elements import LineElement
from fluidbase.contracts.exporters import Export, Exporter
from fluidbase.contracts.fluids import Composition
from fluidbase.contracts.hookspecs import hookimpl
from fluidbase.contracts.hydraulics import (
    Fitting,
    FittingFlow,
    FrictionLaw,
    Loss,
    PipeFlow,
    PipeSize,
    StoredFitting,
    StoredLaw,
)
from fluidbase.contracts.importers import (
    Builder,
    ColumnReading,
    Importer,
    IncompleteFile,
    Progress,
    Question,
    Reading,
    Upload,
)
from fluidbase.contracts.mixing import MixingRule, MixtureModel, PhaseLine
from fluidbase.contracts.models import Array, Mask, ModelSpec, Points, Span, ValidRange, within
from fluidbase.contracts.numerics import GuardedModel, Model, ModelContext, ModelKind
from fluidbase.display.spreadsheets import csv_text
from fluidbase.errors import warn
from fluidbase.kernel.cells import Cells, quartic
from fluidbase.kernel.choice import compiled_module
from fluidbase.kernel.friction import colebrook, colebrook_one
from fluidbase.resolver.origins import Origin, origins, safe_pressures

__all__ = [
    "GAS_CONSTANT",
    "GRAVITY",
    "LIQUID_MAX_EXCESS",
    "LIQUID_QUIET_EXCESS",
    "MAX_NESTING",
    "PROPERTIES",
    "SAND",
    "STANDARD_PRESSURE",
    "ZERO_CELSIUS",
    "Array",
    "Basis",
    "Builder",
    "Calculation",
    "Catalogue",
    "Cells",
    "ColumnReading",
    "Composition",
    "Derivation",
    "Export",
    "Exporter",
    "Fitting",
    "FittingFlow",
    "FrictionLaw",
    "GuardedModel",
    "Handoff",
    "Importer",
    "IncompleteFile",
    "LineElement",
    "Loss",
    "Mask",
    "MixingRule",
    "MixtureModel",
    "Model",
    "ModelContext",
    "ModelKind",
    "ModelSpec",
    "Origin",
    "Phase",
    "PhaseLine",
    "PipeFlow",
    "PipeSize",
    "Points",
    "Progress",
    "Property",
    "Question",
    "Rank",
    "Reading",
    "Span",
    "StoredFitting",
    "StoredLaw",
    "Table",
    "Upload",
    "ValidRange",
    "checkpoint",
    "colebrook",
    "colebrook_one",
    "compiled_module",
    "csv_text",
    "decode_text",
    "dense_gas_excess",
    "fold",
    "hookimpl",
    "kouzel_factor",
    "lazy",
    "origins",
    "parse_document",
    "pick",
    "quartic",
    "safe_pressures",
    "tait_factor",
    "warn",
    "within",
]
