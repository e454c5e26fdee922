package peer;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.avro.Protocol;

/** Apache's Java library as an RPC peer. See "Bundled peers" in docs/grading/rpc-peers.md. */
public final class Main {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Main() {}

  /** Plays the role that the arguments name, until stdin closes. */
  public static void main(String[] args) throws Exception {
    if (args.length == 1 && args[0].equals("client")) {
      drive();
    } else if (args.length == 2 && args[0].equals("server")) {
      serve(Protocol.parse(new File(args[1])));
    } else {
      System.err.println("Give the word client, or the word server and a protocol file");
      System.exit(2);
    }
    // The servers' threads would keep the process alive.
    System.exit(0);
  }

  private static void drive() throws IOException {
    ObjectNode greeting = identity();
    var names = greeting.putArray("transports");
    for (Transport transport : Transport.values()) {
      names.add(transport.label());
    }
    send(greeting);
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      JsonNode job = JSON.readTree(line);
      ObjectNode answer = JSON.valueToTree(Jobs.run(job));
      send(answer.set("id", job.get("id")));
    }
  }

  private static void serve(Protocol protocol) throws IOException, InterruptedException {
    var responder = new TestResponder(protocol);
    ObjectNode greeting = identity();
    ObjectNode urls = greeting.putObject("urls");
    for (Transport transport : Transport.values()) {
      urls.put(transport.label(), transport.listen(responder));
    }
    send(greeting);
    System.in.transferTo(OutputStream.nullOutputStream());
  }

  private static ObjectNode identity() {
    // Only a jar records its version.
    String version = Protocol.class.getPackage().getImplementationVersion();
    return JSON.createObjectNode()
        .put("contract", 1)
        .put("name", "java")
        .put("version", Objects.requireNonNullElse(version, "working copy"));
  }

  private static void send(JsonNode message) throws IOException {
    System.out.println(JSON.writeValueAsString(message));
  }
}
