package adapter;

import static adapter.Contract.library;
import static adapter.Declarations.parse;
import static adapter.Notation.describe;
import static adapter.Notation.fromHex;
import static adapter.Notation.toHex;
import static adapter.Notation.toNative;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Conversion;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;

/** The operations on single values. */
final class Data {
  /** The logical types that the library ships. A user has to register them. */
  static final List<Conversion<?>> CONVERSIONS =
      List.of(
          new Conversions.DecimalConversion(),
          new Conversions.BigDecimalConversion(),
          new Conversions.UUIDConversion(),
          new Conversions.DurationConversion(),
          new TimeConversions.DateConversion(),
          new TimeConversions.TimeMillisConversion(),
          new TimeConversions.TimeMicrosConversion(),
          new TimeConversions.TimestampMillisConversion(),
          new TimeConversions.TimestampMicrosConversion(),
          new TimeConversions.TimestampNanosConversion(),
          new TimeConversions.LocalTimestampMillisConversion(),
          new TimeConversions.LocalTimestampMicrosConversion(),
          new TimeConversions.LocalTimestampNanosConversion());

  private Data() {}

  /** A new model for each request, so that its caches carry nothing from one case to the next. */
  static GenericData model(JsonNode request) {
    var model = new GenericData();
    if (request.path("logical").asBoolean()) {
      CONVERSIONS.forEach(model::addLogicalTypeConversion);
    }
    return model;
  }

  static Map<String, ?> encode(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    GenericData model = model(request);
    Object datum = toNative(request.get("value"), schema, model);
    var output = new ByteArrayOutputStream();
    library(() -> write(datum, schema, model, EncoderFactory.get().binaryEncoder(output, null)));
    return Map.of("bytes", toHex(output.toByteArray()));
  }

  static Map<String, ?> encodeJson(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    GenericData model = model(request);
    Object datum = toNative(request.get("value"), schema, model);
    var output = new ByteArrayOutputStream();
    library(() -> write(datum, schema, model, EncoderFactory.get().jsonEncoder(schema, output)));
    return Map.of("text", output.toString(StandardCharsets.UTF_8));
  }

  private static Void write(Object datum, Schema schema, GenericData model, Encoder encoder)
      throws IOException {
    new GenericDatumWriter<>(schema, model).write(datum, encoder);
    encoder.flush();
    return null;
  }

  static Map<String, ?> decode(JsonNode request) {
    Schema writer = parse(request.get("schema"));
    Schema reader = request.has("readerSchema") ? parse(request.get("readerSchema")) : writer;
    GenericData model = model(request);
    var decoder = DecoderFactory.get().binaryDecoder(fromHex(request.get("bytes")), null);
    Object datum =
        library(() -> new GenericDatumReader<>(writer, reader, model).read(null, decoder));
    return Map.of("value", describe(datum, reader));
  }

  static Map<String, ?> decodeJson(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    GenericData model = model(request);
    String text = request.get("text").asText();
    var decoder = library(() -> DecoderFactory.get().jsonDecoder(schema, text));
    Object datum =
        library(() -> new GenericDatumReader<>(schema, schema, model).read(null, decoder));
    return Map.of("value", describe(datum, schema));
  }

  static Map<String, ?> encodeSingleObject(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    GenericData model = model(request);
    Object datum = toNative(request.get("value"), schema, model);
    return Map.of(
        "bytes", toHex(library(() -> new BinaryMessageEncoder<>(model, schema).encode(datum))));
  }

  static Map<String, ?> decodeSingleObject(JsonNode request) {
    Schema writer = parse(request.get("schema"));
    Schema reader = request.has("readerSchema") ? parse(request.get("readerSchema")) : writer;
    GenericData model = model(request);
    var known = new ArrayList<>(List.of(writer));
    request.path("otherSchemas").forEach(text -> known.add(parse(text)));
    byte[] bytes = fromHex(request.get("bytes"));
    Object datum =
        library(
            () -> {
              var decoder = new BinaryMessageDecoder<>(model, reader);
              known.forEach(decoder::addSchema);
              return decoder.decode(bytes);
            });
    return Map.of("value", describe(datum, reader));
  }

  static Map<String, ?> compareValues(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    GenericData model = model(request);
    Object left = toNative(request.get("values").get(0), schema, model);
    Object right = toNative(request.get("values").get(1), schema, model);
    return Map.of("order", library(() -> model.compare(left, right, schema)));
  }

  static Map<String, ?> compareEncoded(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    byte[] left = fromHex(request.get("left"));
    byte[] right = fromHex(request.get("right"));
    return Map.of("order", library(() -> BinaryData.compare(left, 0, right, 0, schema)));
  }
}
