"""The adapter for pyiceberg's own Avro reader and writer, which it uses for manifests.

Its decoder reads past the end of a damaged block. Under `-X dev` Python puts guard bytes there, so that answers repeat.
"""

import json
import sys
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import pyiceberg
from pyiceberg.avro.file import AvroFile, AvroOutputFile
from pyiceberg.io.fsspec import FsspecFileIO
from pyiceberg.typedef import Record
from pyiceberg.utils.schema_conversion import AvroSchemaConversion

from contract import Message, UnsupportedError, library, serve
from iceberg_values import describe_cell, to_cell, with_ids

# Iceberg's files number their fields and ours do not. Numbering the parsed schema leaves the file's bytes as they are.
convert = AvroSchemaConversion.avro_to_iceberg
AvroSchemaConversion.avro_to_iceberg = lambda self, schema: convert(self, with_ids(schema, count(1)))

# -X dev also fills all that is allocated, which for an absurd length would be gigabytes.
if sys.platform != "win32":
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

folder = TemporaryDirectory()
PATH, FILES = Path(folder.name, "table.avro"), FsspecFileIO({})


def read_container(request: Message) -> Message:
    PATH.write_bytes(bytes.fromhex(request["bytes"]))
    with library():
        with AvroFile[Record](FILES.new_input(str(PATH))) as file:
            schema = file.schema.select(*request["columns"]) if "columns" in request else file.schema
        with AvroFile[Record](FILES.new_input(str(PATH)), schema) as file:
            rows = list(file)
    metadata = {key: value.encode().hex() for key, value in file.header.meta.items()}
    return {"values": [describe_cell(row, schema.as_struct()) for row in rows], "metadata": metadata}


def write_container(request: Message) -> Message:
    try:
        schema = AvroSchemaConversion().avro_to_iceberg(json.loads(request["schema"]))
        metadata = {key: bytes.fromhex(value).decode() for key, value in request.get("metadata", {}).items()}
    except (TypeError, ValueError, KeyError, IndexError) as error:
        raise UnsupportedError(f"pyiceberg has no such schema, or metadata is not text: {error}"[:200]) from error
    rows = [to_cell(row, schema.as_struct()) for row in request["values"]]
    metadata["avro.codec"] = request["codec"]
    with library(), AvroOutputFile[Record](FILES.new_output(str(PATH)), schema, "Row", metadata=metadata) as file:
        file.write_block(rows)
    return {"bytes": PATH.read_bytes().hex()}


OPERATIONS = {
    "readContainer": (read_container, "list(AvroFile(file, read_schema)), with field ids added to the header's schema"),
    "writeContainer": (write_container, "AvroOutputFile(file, schema, name, metadata=metadata).write_block(rows)"),
}
LOGICAL_TYPES = ["decimal", "uuid-fixed", "date", "time-micros", "timestamp-micros"]
CODECS = [f"codec:{name}" for name in ("snappy", "bzip2", "zstandard")]
FEATURES = ["tables", "projection", *CODECS, *(f"logical:{name}" for name in LOGICAL_TYPES)]
# Absent from the table of Avro types in Appendix A of https://iceberg.apache.org/spec/
ABSENT = ["big-decimal", "uuid", "time-millis", "timestamp-millis", "duration"]
ABSENT += [f"local-timestamp-{unit}" for unit in ("millis", "micros", "nanos")]
OUT_OF_SCOPE = ["enum", *(f"logical:{name}" for name in ABSENT)]

if __name__ == "__main__":
    serve("pyiceberg", pyiceberg.__version__, OPERATIONS, FEATURES, switches=[], outOfScope=OUT_OF_SCOPE)
