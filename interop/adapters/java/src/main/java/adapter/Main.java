package adapter;

import static java.util.Map.entry;

import adapter.Contract.Operation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;

/** The adapter for Apache's Java library, through its generic data model. */
public final class Main {
  private static final Map<String, Operation> OPERATIONS =
      Map.ofEntries(
          entry("parseSchema", Declarations::parseSchema),
          entry("canonicalForm", Declarations::canonicalForm),
          entry("fingerprint", Declarations::fingerprint),
          entry("parseProtocol", Declarations::parseProtocol),
          entry("compileIdl", Declarations::compileIdl),
          entry("encode", Data::encode),
          entry("decode", Data::decode),
          entry("encodeJson", Data::encodeJson),
          entry("decodeJson", Data::decodeJson),
          entry("encodeSingleObject", Data::encodeSingleObject),
          entry("decodeSingleObject", Data::decodeSingleObject),
          entry("compareValues", Data::compareValues),
          entry("compareEncoded", Data::compareEncoded),
          entry("writeContainer", Containers::write),
          entry("readContainer", Containers::read));

  private Main() {}

  /** Serves requests until stdin closes. */
  public static void main(String[] args) throws IOException {
    var features =
        new ArrayList<>(List.of("resolution", "aliases", "utf16-strings", "logical:uuid-fixed"));
    List.of("CRC-64-AVRO", "MD5", "SHA-256").forEach(name -> features.add("fingerprint:" + name));
    List.of("snappy", "bzip2", "xz", "zstandard").forEach(name -> features.add("codec:" + name));
    Data.CONVERSIONS.forEach(
        conversion -> features.add("logical:" + conversion.getLogicalTypeName()));
    // Only a jar records its version.
    String version = Schema.class.getPackage().getImplementationVersion();
    Contract.serve(
        "java", Objects.requireNonNullElse(version, "working copy"), OPERATIONS, features);
  }
}
