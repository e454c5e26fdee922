// The operations: every call to the library but those that set and get values.
#include "adapter.h"

#include <errno.h>
#include <string.h>

static avro_schema_t parse(const json_t *request, const char *member) {
  const json_t *text = json_object_get(request, member);
  avro_schema_t schema;
  check(avro_schema_from_json_length(json_string_value(text), json_string_length(text), &schema));
  return schema;
}

static avro_value_t empty_value(avro_schema_t schema) {
  avro_value_iface_t *class = avro_generic_class_from_schema(schema);
  avro_value_t value;
  check(class ? avro_generic_value_new(class, &value) : EINVAL);
  return value;
}

static avro_value_t value_of(avro_schema_t schema, json_t *notation) {
  avro_value_t value = empty_value(schema);
  fill(&value, notation);
  return value;
}

// Makes the value that will hold what is read, and gives the one to read into: the same, or a resolver before it.
static avro_value_t read_target(const json_t *request, avro_schema_t writer, avro_value_t *value) {
  if (!json_object_get(request, "readerSchema"))
    return *value = empty_value(writer);
  avro_schema_t reader = parse(request, "readerSchema");
  *value = empty_value(reader);
  avro_value_iface_t *class = avro_resolved_writer_new(writer, reader);
  avro_value_t resolver;
  check(class ? avro_resolved_writer_new_value(class, &resolver) : EINVAL);
  avro_resolved_writer_set_dest(&resolver, value);
  return resolver;
}

static FILE *opened(FILE *stream) {
  if (!stream)
    stop("error", strerror(errno));
  return stream;
}

static json_t *parse_schema(const json_t *request) {
  parse(request, "schema");
  return json_object();
}

static json_t *encode(const json_t *request) {
  avro_value_t value = value_of(parse(request, "schema"), json_object_get(request, "value"));
  char *data;
  size_t size;
  FILE *stream = opened(open_memstream(&data, &size));
  check(avro_value_write(avro_writer_file(stream), &value));
  fflush(stream);
  return json_pack("{s:o}", "bytes", to_hex(data, size));
}

static json_t *decode(const json_t *request) {
  avro_value_t value;
  avro_value_t target = read_target(request, parse(request, "schema"), &value);
  size_t size;
  const char *data = from_hex(json_object_get(request, "bytes"), &size);
  check(avro_value_read(avro_reader_memory(data, (int64_t)size), &target));
  return json_pack("{s:o}", "value", describe(&value));
}

static json_t *encode_json(const json_t *request) {
  avro_value_t value = value_of(parse(request, "schema"), json_object_get(request, "value"));
  char *text;
  check(avro_value_to_json(&value, 1, &text));
  return json_pack("{s:s}", "text", text ? text : "");
}

static json_t *compare_values(const json_t *request) {
  avro_schema_t schema = parse(request, "schema");
  const json_t *values = json_object_get(request, "values");
  avro_value_t left = value_of(schema, json_array_get(values, 0));
  avro_value_t right = value_of(schema, json_array_get(values, 1));
  return json_pack("{s:i}", "order", avro_value_cmp(&left, &right));
}

static json_t *write_container(const json_t *request) {
  if (json_object_size(json_object_get(request, "metadata")) > 0)
    stop("unsupported", "the library writes no metadata of the user's");
  avro_schema_t schema = parse(request, "schema");
  const char *codec = json_string_value(json_object_get(request, "codec"));
  const json_t *values = json_object_get(request, "values");
  char *data;
  size_t size;
  FILE *stream = opened(open_memstream(&data, &size));
  avro_file_writer_t writer;
  check(avro_file_writer_create_with_codec_fp(stream, "output", 0, schema, &writer, codec, 0));
  for (size_t i = 0; i < json_array_size(values); i++) {
    avro_value_t value = value_of(schema, json_array_get(values, i));
    check(avro_file_writer_append_value(writer, &value));
  }
  check(avro_file_writer_close(writer));
  fflush(stream);
  return json_pack("{s:o}", "bytes", to_hex(data, size));
}

// The library reads through stdio, which hides short reads from it, so chunkSize changes nothing.
static json_t *read_container(const json_t *request) {
  size_t size;
  char *data = from_hex(json_object_get(request, "bytes"), &size);
  avro_file_reader_t reader;
  check(avro_file_reader_fp(opened(fmemopen(data, size, "rb")), "input", 0, &reader));
  avro_value_t value;
  avro_value_t target = read_target(request, avro_file_reader_get_writer_schema(reader), &value);
  json_t *values = json_array();
  int status;
  while ((status = avro_file_reader_read_value(reader, &target)) != EOF) {
    check(status);
    json_array_append_new(values, describe(&value));
  }
  return json_pack("{s:o}", "values", values);
}

static const struct {
  const char *name;
  json_t *(*run)(const json_t *request);
} operations[] = {
    {"parseSchema", parse_schema},
    {"encode", encode},
    {"decode", decode},
    {"encodeJson", encode_json},
    {"compareValues", compare_values},
    {"writeContainer", write_container},
    {"readContainer", read_container},
    {NULL, NULL},
};

static json_t *run(const json_t *request) {
  const char *op = json_string_value(json_object_get(request, "op"));
  for (size_t i = 0; op && operations[i].name; i++)
    if (!strcmp(op, operations[i].name))
      return operations[i].run(request);
  stop("unsupported", "no such operation");
}

int main(void) {
  json_t *names = json_array();
  for (size_t i = 0; operations[i].name; i++)
    json_array_append_new(names, json_string(operations[i].name));
  // The library's "lzma" codec is its own, and not the specification's xz.
  json_t *features = json_pack("[s,s]", "resolution", "codec:snappy");
  return serve(json_pack("{s:i,s:s,s:s,s:o,s:o}", "contract", 1, "name", "c", "version", LIBRARY_VERSION, "operations",
                         names, "features", features),
               run);
}
