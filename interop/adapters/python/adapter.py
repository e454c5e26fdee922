"""The adapter for Apache's Python library, `avro` on PyPI."""

import io
from typing import Any

import avro
import avro.codecs
import avro.protocol
import avro.schema
from avro.datafile import DataFileReader, DataFileWriter
from avro.io import BinaryDecoder, BinaryEncoder, DatumReader, DatumWriter, validate
from avro.schema import ArraySchema, LogicalSchema, MapSchema, RecordSchema, Schema, UnionSchema

from contract import Message, UnsupportedError, input_file, library, serve
from notation import describe, to_scalar


def to_native(value: Any, schema: Schema | None, *, logical: bool) -> object:
    """Build the value that a user would hand to the library. `schema` is None where the value does not fit."""
    if isinstance(schema, LogicalSchema) and schema.type != "string" and not logical:
        raise UnsupportedError("the library takes this logical type only in its native form")
    match value:
        case list():
            items = schema.items if isinstance(schema, ArraySchema) else None
            return [to_native(item, items, logical=logical) for item in value]
        case {"map": entries}:
            values = schema.values if isinstance(schema, MapSchema) else None
            return {key: to_native(entry, values, logical=logical) for key, entry in entries.items()}
        case {"record": fields}:
            types = {field.name: field.type for field in schema.fields} if isinstance(schema, RecordSchema) else {}
            return {name: to_native(field, types.get(name), logical=logical) for name, field in fields.items()}
        case {"branch": name, "index": index, "value": inner}:
            branches = dict(enumerate(schema.schemas)) if isinstance(schema, UnionSchema) else {}
            native = to_native(inner, branches.get(index), logical=logical)
            # The caller has no say: the library takes the last branch that fits.
            fitting = [position for position, branch in branches.items() if validate(branch, native)]
            if fitting and fitting[-1] != index:
                raise UnsupportedError(f"unions take bare values, so the branch {name} cannot be chosen")
            return native
        case _:
            return to_scalar(value)


def parse(text: str) -> Schema:
    with library():
        return avro.schema.parse(text)


def reader_schema(request: Message) -> Schema | None:
    return parse(request["readerSchema"]) if "readerSchema" in request else None


def parse_schema(request: Message) -> Message:
    parse(request["schema"])
    return {}


def canonical_form(request: Message) -> Message:
    schema = parse(request["schema"])
    with library():
        return {"text": schema.canonical_form}


def fingerprint(request: Message) -> Message:
    schema = parse(request["schema"])
    algorithm = {"CRC-64-AVRO": "CRC-64-AVRO", "MD5": "md5", "SHA-256": "sha256"}[request["algorithm"]]
    with library():
        return {"bytes": schema.fingerprint(algorithm).hex()}


def encode(request: Message) -> Message:
    schema = parse(request["schema"])
    native = to_native(request["value"], schema, logical=request.get("logical", False))
    output = io.BytesIO()
    with library():
        DatumWriter(schema).write(native, BinaryEncoder(output))
    return {"bytes": output.getvalue().hex()}


def decode(request: Message) -> Message:
    writer, reader, file = parse(request["schema"]), reader_schema(request), input_file(request)
    with library():
        native = DatumReader(writer, reader).read(BinaryDecoder(file))
    return {"value": describe(native, logical=request.get("logical", False))}


def write_container(request: Message) -> Message:
    schema = parse(request["schema"])
    natives = [to_native(value, schema, logical=False) for value in request["values"]]
    metadata = {key: bytes.fromhex(value) for key, value in request.get("metadata", {}).items()}
    output = io.BytesIO()
    with library():
        writer = DataFileWriter(output, DatumWriter(), schema, request["codec"])
        for key, value in metadata.items():
            writer.set_meta(key, value)
        for native in natives:
            writer.append(native)
        writer.flush()
    return {"bytes": output.getvalue().hex()}


def read_container(request: Message) -> Message:
    schema, file = reader_schema(request), input_file(request)
    with library():
        reader = DataFileReader(file, DatumReader(readers_schema=schema))
        natives = list(reader)
    metadata = {key: value.hex() for key, value in reader.meta.items()}
    return {"values": describe(natives, logical=False), "metadata": metadata}


def parse_protocol(request: Message) -> Message:
    with library():
        avro.protocol.parse(request["protocol"])
    return {}


OPERATIONS = {
    "parseSchema": parse_schema,
    "canonicalForm": canonical_form,
    "fingerprint": fingerprint,
    "encode": encode,
    "decode": decode,
    "writeContainer": write_container,
    "readContainer": read_container,
    "parseProtocol": parse_protocol,
}

# The library's reader ignores aliases, and it checks a uuid but leaves it a string.
FEATURES = [
    "resolution",
    "utf16-strings",
    *(f"fingerprint:{name}" for name in ("CRC-64-AVRO", "MD5", "SHA-256")),
    *(f"codec:{name}" for name in ("snappy", "bzip2", "xz", "zstandard") if name in avro.codecs.KNOWN_CODECS),
    *(f"logical:{name}" for name in ("decimal", "date", "time-millis", "time-micros")),
    *(f"logical:timestamp-{unit}" for unit in ("millis", "micros")),
]

if __name__ == "__main__":
    serve("python", avro.__version__, OPERATIONS, FEATURES)
