package dev.strider.cluster.commit;

import dev.strider.engine.graph.Id;
import dev.strider.proto.internal.NodeReply;

/** Makes the replies of the commit protocol. */
public final class Replies {
  public static final NodeReply NO_ANSWER = of(NodeReply.Status.NO_ANSWER);
  public static final NodeReply DONE = of(NodeReply.Status.DONE);

  private Replies() {}

  public static NodeReply of(NodeReply.Status status) {
    return NodeReply.newBuilder().setStatus(status).build();
  }

  /** A refusal that names the node at fault. */
  public static NodeReply blaming(Id node, NodeReply.Status status) {
    return NodeReply.newBuilder().setStatus(status).setNode(node.toProto()).build();
  }
}
