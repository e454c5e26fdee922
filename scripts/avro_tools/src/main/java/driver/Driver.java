package driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.apache.avro.tool.Main;

/**
 * Runs command lines of avro-tools in one JVM. Each line of stdin is a {@link Run} in JSON, and is
 * answered with a line that holds the exit code.
 */
public final class Driver {
  /** The words of a command line, and the files that stand for its streams; stdin may be null. */
  record Run(String[] words, String stdin, String stdout, String stderr) {}

  private Driver() {}

  /** Serves until stdin ends. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    PrintStream replies = System.out;
    ObjectMapper json = new ObjectMapper();
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      replies.println(exitCodeOf(json.readValue(line, Run.class)));
    }
    // The RPC tools leave threads behind.
    System.exit(0);
  }

  private static int exitCodeOf(Run run) throws IOException, ReflectiveOperationException {
    // The public entry ends the JVM, so this calls the one behind it.
    Constructor<Main> constructor = Main.class.getDeclaredConstructor();
    Method entry = Main.class.getDeclaredMethod("run", String[].class);
    constructor.setAccessible(true);
    entry.setAccessible(true);
    try (InputStream in =
            run.stdin() == null ? InputStream.nullInputStream() : new FileInputStream(run.stdin());
        PrintStream out = new PrintStream(run.stdout(), UTF_8);
        PrintStream err = new PrintStream(run.stderr(), UTF_8)) {
      System.setIn(in);
      System.setOut(out);
      System.setErr(err);
      try {
        return (int) entry.invoke(constructor.newInstance(), (Object) run.words());
      } catch (InvocationTargetException uncaught) {
        err.println(uncaught.getCause());
        return 1;
      }
    }
  }
}
