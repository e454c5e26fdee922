//! The calls to the library. It has no Avro JSON encoding, sort order, protocols or IDL.

use crate::Stop;
use crate::notation::{Notation, from_hex};
use apache_avro::reader::datum::GenericDatumReader;
use apache_avro::writer::datum::GenericDatumWriter;
use apache_avro::{Codec, GenericSingleObjectReader, GenericSingleObjectWriter, Reader, Schema, Writer, rabin::Rabin};
use serde::Deserialize;
use serde_json::{Map, Value as Json, json};
use std::collections::BTreeMap;
use std::io::{self, Read};

pub const NAMES: &[&str] = &[
    "parseSchema",
    "canonicalForm",
    "fingerprint",
    "encode",
    "decode",
    "encodeSingleObject",
    "decodeSingleObject",
    "writeContainer",
    "readContainer",
];

/// Without "aliases": the library's compatibility check knows them, but its readers do not apply them.
pub const FEATURES: &[&str] = &[
    "resolution",
    "fingerprint:CRC-64-AVRO",
    "fingerprint:MD5",
    "fingerprint:SHA-256",
    "codec:snappy",
    "codec:bzip2",
    "codec:xz",
    "codec:zstandard",
    "logical:decimal",
    "logical:big-decimal",
    "logical:uuid",
    "logical:uuid-fixed",
    "logical:date",
    "logical:time-millis",
    "logical:time-micros",
    "logical:timestamp-millis",
    "logical:timestamp-micros",
    "logical:timestamp-nanos",
    "logical:local-timestamp-millis",
    "logical:local-timestamp-micros",
    "logical:local-timestamp-nanos",
    "logical:duration",
];

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Request {
    pub id: Json,
    op: String,
    schema: String,
    reader_schema: Option<String>,
    other_schemas: Vec<String>,
    algorithm: String,
    codec: String,
    bytes: String,
    value: Json,
    values: Vec<Json>,
    metadata: BTreeMap<String, String>,
    chunk_size: Option<usize>,
}

pub fn run(request: &Request) -> Result<Json, Stop> {
    let bytes = from_hex(&request.bytes)?;
    let reader_schema = request.reader_schema.as_deref().map(Schema::parse_str).transpose()?;
    if request.op == "readContainer" {
        return read_container(Chunked(&bytes, request.chunk_size.unwrap_or(usize::MAX)), reader_schema.as_ref());
    }
    let schema = Schema::parse_str(&request.schema)?;
    let value_schema = reader_schema.as_ref().unwrap_or(&schema);
    let notation = Notation::new(value_schema);
    Ok(match request.op.as_str() {
        "parseSchema" => json!({}),
        "canonicalForm" => json!({ "text": schema.canonical_form() }),
        "fingerprint" => bytes_result(match request.algorithm.as_str() {
            "MD5" => schema.fingerprint::<md5::Md5>().bytes,
            "SHA-256" => schema.fingerprint::<sha2::Sha256>().bytes,
            _ => schema.fingerprint::<Rabin>().bytes,
        }),
        "encode" => {
            let writer = GenericDatumWriter::builder(&schema).build()?;
            bytes_result(writer.write_value_to_vec(notation.native(&request.value, &schema)?)?)
        }
        "decode" => {
            let reader = GenericDatumReader::builder(&schema).maybe_reader_schema(reader_schema.as_ref()).build()?;
            let value = reader.read_value(&mut bytes.as_slice())?;
            json!({ "value": notation.describe(&value, value_schema) })
        }
        "encodeSingleObject" => {
            let mut message = Vec::new();
            let mut writer = GenericSingleObjectWriter::new_with_capacity(&schema, 1024)?;
            writer.write_value(notation.native(&request.value, &schema)?, &mut message)?;
            bytes_result(message)
        }
        "decodeSingleObject" if !request.other_schemas.is_empty() => {
            return Err(Stop::Unsupported("the library has no store of schemas".into()));
        }
        "decodeSingleObject" => {
            let reader = GenericSingleObjectReader::builder().schema(schema.clone()).build()?;
            let mut value = reader.read_value(&mut bytes.as_slice())?;
            if let Some(reader_schema) = &reader_schema {
                value = value.resolve(reader_schema)?;
            }
            json!({ "value": notation.describe(&value, value_schema) })
        }
        "writeContainer" => bytes_result(write_container(request, &schema)?),
        op => return Err(Stop::Unsupported(format!("no such operation: {op}"))),
    })
}

fn bytes_result(bytes: Vec<u8>) -> Json {
    json!({ "bytes": hex::encode(bytes) })
}

fn write_container(request: &Request, schema: &Schema) -> Result<Vec<u8>, Stop> {
    let codec: Codec = request.codec.parse().map_err(|_| Stop::Unsupported("the library has no such codec".into()))?;
    let notation = Notation::new(schema);
    let mut writer = Writer::with_codec(schema, Vec::new(), codec)?;
    for (key, value) in &request.metadata {
        writer.add_user_metadata(key.clone(), from_hex(value)?)?;
    }
    for value in &request.values {
        writer.append_value(notation.native(value, schema)?)?;
    }
    Ok(writer.into_inner()?)
}

fn read_container(input: impl Read, reader_schema: Option<&Schema>) -> Result<Json, Stop> {
    let reader = Reader::builder(input).maybe_reader_schema(reader_schema).build()?;
    let schema = reader_schema.unwrap_or(reader.writer_schema()).clone();
    let notation = Notation::new(&schema);
    let metadata: Map<_, _> =
        reader.user_metadata().iter().map(|(key, value)| (key.clone(), hex::encode(value).into())).collect();
    let values = reader.map(|value| Ok(notation.describe(&value?, &schema))).collect::<Result<Json, Stop>>()?;
    Ok(json!({ "values": values, "metadata": metadata }))
}

/// Gives at most so many bytes in one read.
struct Chunked<'a>(&'a [u8], usize);

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = buffer.len().min(self.1);
        self.0.read(&mut buffer[..size])
    }
}
