package epel.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.lang.reflect.Field;
import java.security.InvalidKeyException;
import java.security.NoSuchAlgorithmException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.reply.CommInfoReply.CommInfo;
import org.dflib.jjava.jupyter.messages.request.CommInfoRequest;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.zeromq.ZMQ;

/** The base library's connection, with the replies mended where they depart from the protocol. */
final class Connection extends JupyterConnection {
  /** Done once a request to shut down has been answered. */
  final CompletableFuture<Boolean> dismissed = new CompletableFuture<>();

  private final EpelKernel kernel;
  private int executionCount;

  /** Whether the next request was already waiting when a cell failed. */
  private boolean skipNext;

  private boolean skipCurrent;

  /**
   * A request with the protocol's defaults, where the base library reads what is absent as false.
   */
  private static final class DefaultedRequest extends ExecuteRequest {
    DefaultedRequest() {
      super("", false, true, Map.of(), true, true);
    }
  }

  static {
    try {
      Field type = MessageType.class.getDeclaredField("contentType");
      type.setAccessible(true);
      type.set(MessageType.EXECUTE_REQUEST, DefaultedRequest.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The base library has changed.", e);
    }
  }

  Connection(KernelConnectionProperties properties, EpelKernel kernel)
      throws NoSuchAlgorithmException, InvalidKeyException {
    super(properties);
    this.kernel = kernel;
    kernel.becomeHandlerForConnection(this);
    setHandler(MessageType.EXECUTE_REQUEST, this::onExecute);
    setHandler(
        MessageType.COMM_INFO_REQUEST,
        (env, message) ->
            reply(env, MessageType.COMM_INFO_REPLY, "ok", comms(message.getContent())));
    setHandler(
        MessageType.KERNEL_INFO_REQUEST,
        (env, message) -> reply(env, MessageType.KERNEL_INFO_REPLY, "ok", info()));
    setHandler(
        MessageType.HISTORY_REQUEST,
        (env, message) ->
            reply(env, MessageType.HISTORY_REPLY, "ok", Map.of("history", List.of())));
    setHandler(
        MessageType.INTERRUPT_REQUEST,
        (env, message) -> {
          kernel.interrupt();
          reply(env, MessageType.INTERRUPT_REPLY, "ok", Map.of());
        });
    setHandler(
        MessageType.SHUTDOWN_REQUEST,
        (env, message) -> {
          boolean restart = message.getContent().isRestart();
          reply(env, MessageType.SHUTDOWN_REPLY, "ok", Map.of("restart", restart));
          kernel.onShutdown(restart);
          env.resolveDeferrals();
          dismissed.complete(restart);
          env.markForShutdown();
        });
  }

  @Override
  public ShellReplyEnvironment prepareReplyEnv(ShellChannel channel, MessageContext context) {
    if (channel.equals(shell)) {
      skipCurrent = skipNext;
      skipNext = skipNext && hasQueue();
    }
    return new Replies(channel, stdin, iopub, context);
  }

  private void onExecute(ShellReplyEnvironment env, Message<ExecuteRequest> message) {
    if (skipCurrent) {
      reply(env, MessageType.EXECUTE_REPLY, "aborted", Map.of("execution_count", executionCount));
      return;
    }
    ExecuteRequest request = message.getContent();
    kernel.getCommManager().setMessageContext(message);
    env.setBusyDeferIdle();
    JsonObject content = execute(request, (Replies) env);
    // The reply is not yet sent, so nothing that waits now is an answer to the error.
    skipNext =
        content.has("ename") && !request.isSilent() && request.shouldStopOnError() && hasQueue();
    env.defer().reply(message(env, MessageType.EXECUTE_REPLY, content));
  }

  private boolean hasQueue() {
    return (shell.getEvents() & ZMQ.Poller.POLLIN) != 0;
  }

  private Map<String, ?> info() {
    return Map.of(
        "protocol_version", Header.PROTOCOL_VERISON,
        "implementation", kernel.getName(),
        "implementation_version", kernel.getVersion(),
        "banner", kernel.getBanner(),
        "language_info", kernel.getLanguageInfo());
  }

  private Map<String, ?> comms(CommInfoRequest request) {
    String target = request.getTargetName();
    Map<String, CommInfo> comms = new LinkedHashMap<>();
    for (Comm comm : kernel.getCommManager()) {
      if (target == null || target.equals(comm.getTargetName())) {
        comms.put(comm.getID(), new CommInfo(comm.getTargetName()));
      }
    }
    return Map.of("comms", comms);
  }

  private static void reply(
      ShellReplyEnvironment env, MessageType<?> type, String status, Map<String, ?> content) {
    env.setBusyDeferIdle();
    env.reply(message(env, type, withStatus(status, content)));
  }

  @SuppressWarnings("unchecked") // The content is only ever serialised.
  private static Message<?> message(
      ShellReplyEnvironment env, MessageType<?> type, JsonObject content) {
    return new Message<>(env.getContext(), (MessageType<Object>) type, content);
  }

  /**
   * Runs the code and publishes its output, and returns the content of the reply. The base
   * library's handler ignores {@code silent}, {@code store_history} and {@code user_expressions}.
   */
  private JsonObject execute(ExecuteRequest request, Replies replies) {
    Map<String, String> expressions = request.getUserExpr();
    if (!request.isSilent() && request.shouldStoreHistory()) {
      executionCount++;
    }
    if (request.isSilent()) {
      replies.silence();
    }
    replies.publish(new PublishExecuteInput(request.getCode(), executionCount));
    ((Replies.Streams) kernel.getIO()).leadTo(replies, request.isStdinEnabled());
    JsonObject reply;
    try {
      DisplayData value = kernel.eval(request.getCode());
      if (value != null) {
        replies.publish(new PublishExecuteResult(executionCount, value));
      }
      var values = new JsonObject();
      Objects.requireNonNullElse(expressions, Map.<String, String>of())
          .forEach((name, code) -> values.add(name, valueOf(code)));
      reply = withStatus("ok", Map.of("user_expressions", values, "payload", List.of()));
    } catch (RuntimeException e) {
      replies.publish(PublishError.of(e, kernel::formatError));
      reply = failure(e);
    }
    reply.addProperty("execution_count", executionCount);
    return reply;
  }

  private JsonObject valueOf(String expression) {
    try {
      return withStatus("ok", DisplayData.emptyIfNull(kernel.eval(expression)));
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
