package epel.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.security.InvalidKeyException;
import java.security.NoSuchAlgorithmException;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellChannel;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.comm.Comm;
import org.dflib.jjava.jupyter.messages.Header;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageContext;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.reply.CommInfoReply.CommInfo;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZMQ;

/** The base library's connection, with the replies mended where they depart from the protocol. */
final class Connection extends JupyterConnection {
  /** Whether the next request was already waiting when a cell failed. */
  private boolean skipNext;

  private boolean skipCurrent;

  Connection(KernelConnectionProperties properties, EpelKernel kernel)
      throws NoSuchAlgorithmException, InvalidKeyException {
    super(properties);
    kernel.becomeHandlerForConnection(this);
    var executions = new Executions(kernel);
    setHandler(
        MessageType.EXECUTE_REQUEST,
        (env, message) -> {
          if (skipCurrent) {
            reply(env, MessageType.EXECUTE_REPLY, status("aborted"));
            return;
          }
          ExecuteRequest request = message.getContent();
          kernel.getCommManager().setMessageContext(message);
          env.setBusyDeferIdle();
          JsonObject content = executions.run(request, (Replies) env);
          // The reply is not yet sent, so nothing that waits now is an answer to the error.
          skipNext =
              content.has("ename")
                  && !request.isSilent()
                  && request.shouldStopOnError()
                  && hasQueue();
          env.defer().reply(message(env, MessageType.EXECUTE_REPLY, content));
        });
    setHandler(
        MessageType.COMM_INFO_REQUEST,
        (env, message) ->
            reply(
                env,
                MessageType.COMM_INFO_REPLY,
                comms(kernel, message.getContent().getTargetName())));
    setHandler(
        MessageType.KERNEL_INFO_REQUEST,
        (env, request) -> reply(env, MessageType.KERNEL_INFO_REPLY, info(kernel)));
    setHandler(
        MessageType.HISTORY_REQUEST,
        (env, request) -> {
          JsonObject content = status("ok");
          content.add("history", new JsonArray());
          reply(env, MessageType.HISTORY_REPLY, content);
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

  private boolean hasQueue() {
    return (shell.getEvents() & ZMQ.Poller.POLLIN) != 0;
  }

  private static JsonObject info(EpelKernel kernel) {
    JsonObject content = status("ok");
    content.addProperty("protocol_version", Header.PROTOCOL_VERISON);
    content.addProperty("implementation", kernel.getName());
    content.addProperty("implementation_version", kernel.getVersion());
    content.addProperty("banner", kernel.getBanner());
    content.add("language_info", new Gson().toJsonTree(kernel.getLanguageInfo()));
    return content;
  }

  private static JsonObject comms(EpelKernel kernel, @Nullable String target) {
    var comms = new JsonObject();
    for (Comm comm : kernel.getCommManager()) {
      if (target == null || target.equals(comm.getTargetName())) {
        comms.add(comm.getID(), new Gson().toJsonTree(new CommInfo(comm.getTargetName())));
      }
    }
    JsonObject content = status("ok");
    content.add("comms", comms);
    return content;
  }

  static JsonObject status(String status) {
    var content = new JsonObject();
    content.addProperty("status", status);
    return content;
  }

  private static void reply(ShellReplyEnvironment env, MessageType<?> type, JsonObject content) {
    env.setBusyDeferIdle();
    env.reply(message(env, type, content));
  }

  @SuppressWarnings("unchecked") // The content is only ever serialised.
  private static Message<?> message(
      ShellReplyEnvironment env, MessageType<?> type, JsonObject content) {
    return new Message<>(env.getContext(), (MessageType<Object>) type, content);
  }
}
