package adapter;

import static adapter.Contract.library;

import adapter.Contract.Unsupported;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import org.apache.avro.Protocol;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.idl.IdlFile;
import org.apache.avro.idl.IdlReader;

/** The operations on schemas, protocols and IDL. */
final class Declarations {
  private Declarations() {}

  static Schema parse(JsonNode text) {
    return library(() -> new Schema.Parser().parse(text.asText()));
  }

  static Map<String, ?> parseSchema(JsonNode request) {
    parse(request.get("schema"));
    return Map.of();
  }

  static Map<String, ?> canonicalForm(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    return Map.of("text", library(() -> SchemaNormalization.toParsingForm(schema)));
  }

  static Map<String, ?> fingerprint(JsonNode request) {
    Schema schema = parse(request.get("schema"));
    String algorithm = request.get("algorithm").asText();
    byte[] bytes = library(() -> SchemaNormalization.parsingFingerprint(algorithm, schema));
    return Map.of("bytes", Notation.toHex(bytes));
  }

  static Map<String, ?> parseProtocol(JsonNode request) {
    String text = request.get("protocol").asText();
    library(() -> Protocol.parse(text));
    return Map.of();
  }

  static Map<String, ?> compileIdl(JsonNode request) throws IOException {
    Path folder = Files.createTempDirectory("avro-idl-");
    try {
      for (var file : request.path("files").properties()) {
        save(folder, file.getKey(), file.getValue());
      }
      Path main = save(folder, "main.avdl", request.get("text"));
      IdlFile idl = library(() -> new IdlReader().parse(main));
      Object compiled =
          library(() -> idl.getProtocol() != null ? idl.getProtocol() : idl.getMainSchema());
      if (compiled == null) {
        throw new Unsupported(
            "the library read the file, and found neither a protocol nor a main schema");
      }
      return Map.of("text", library(compiled::toString));
    } finally {
      try (var paths = Files.walk(folder)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  private static Path save(Path folder, String name, JsonNode text) throws IOException {
    Path path = folder.resolve(name).normalize();
    if (!path.startsWith(folder)) {
      throw new Unsupported(name + " is outside the folder of the main file");
    }
    Files.createDirectories(path.getParent());
    return Files.writeString(path, text.asText());
  }
}
