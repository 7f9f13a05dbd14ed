package epel.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;

/**
 * Answers requests to run code. The base library's handler ignores {@code silent}, {@code
 * store_history} and {@code user_expressions}.
 */
final class Executions {
  private final EpelKernel kernel;
  private int count;

  /** The kernel's streams, which lead to the request that is being answered. */
  static final class Streams extends JupyterIO {
    Streams() {
      super(StandardCharsets.UTF_8);
    }

    private void leadTo(Replies replies, boolean allowInput) {
      PrintStream oldOut = System.out;
      PrintStream oldErr = System.err;
      InputStream oldIn = System.in;
      System.setOut(out);
      System.setErr(err);
      System.setIn(in);
      setEnv(replies);
      setJupyterInEnabled(allowInput);
      replies.defer(
          () -> {
            retractEnv(replies);
            System.setOut(oldOut);
            System.setErr(oldErr);
            System.setIn(oldIn);
          });
    }
  }

  Executions(EpelKernel kernel) {
    this.kernel = kernel;
  }

  /** Runs the code and publishes its output, and returns the content of the reply. */
  JsonObject run(ExecuteRequest request, Replies replies) {
    Map<String, String> expressions = request.getUserExpr();
    // An absent store_history means true but is read as false. Clients omit both or neither.
    if (!request.isSilent() && (request.shouldStoreHistory() || expressions == null)) {
      count++;
    }
    if (request.isSilent()) {
      replies.silence();
    }
    replies.publish(new PublishExecuteInput(request.getCode(), count));
    ((Streams) kernel.getIO()).leadTo(replies, request.isStdinEnabled());
    JsonObject reply;
    try {
      DisplayData value = kernel.eval(request.getCode());
      if (value != null) {
        replies.publish(new PublishExecuteResult(count, value));
      }
      var values = new JsonObject();
      Objects.requireNonNullElse(expressions, Map.<String, String>of())
          .forEach((name, code) -> values.add(name, valueOf(code)));
      reply = Connection.status("ok");
      reply.add("user_expressions", values);
      reply.add("payload", new Gson().toJsonTree(List.of()));
    } catch (RuntimeException e) {
      replies.publish(PublishError.of(e, kernel::formatError));
      reply = failure(e);
    }
    reply.addProperty("execution_count", count);
    return reply;
  }

  private JsonObject valueOf(String expression) {
    try {
      DisplayData value = DisplayData.emptyIfNull(kernel.eval(expression));
      return withStatus("ok", value);
    } catch (RuntimeException e) {
      return failure(e);
    }
  }

  private JsonObject failure(RuntimeException e) {
    return withStatus("error", PublishError.of(e, kernel::formatError));
  }

  private static JsonObject withStatus(String status, Object content) {
    JsonObject json = new Gson().toJsonTree(content).getAsJsonObject();
    json.addProperty("status", status);
    return json;
  }
}
