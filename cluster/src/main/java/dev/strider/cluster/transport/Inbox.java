package dev.strider.cluster.transport;

import com.google.protobuf.ByteString;
import dev.strider.proto.internal.Frame;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pekko.actor.AbstractActorWithTimers;

/** Puts letters together from their frames, which arrive in order or not at all. */
final class Inbox extends AbstractActorWithTimers {
  /** After this long without a further frame, the rest of a letter is taken to be lost. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  interface Recipient {
    void receive(String sender, ByteString letter);
  }

  private record LetterId(String sender, long number) {}

  private final Recipient recipient;
  private final Map<LetterId, List<ByteString>> partial = new HashMap<>();

  Inbox(Recipient recipient) {
    this.recipient = recipient;
  }

  @Override
  public Receive createReceive() {
    return receiveBuilder()
        .match(Frame.class, this::collect)
        .match(LetterId.class, partial::remove)
        .build();
  }

  private void collect(Frame frame) {
    if (frame.getCount() == 1) {
      recipient.receive(frame.getSender(), frame.getPiece());
      return;
    }
    LetterId id = new LetterId(frame.getSender(), frame.getLetter());
    List<ByteString> pieces = partial.computeIfAbsent(id, _ -> new ArrayList<>());
    if (frame.getIndex() == pieces.size()) {
      pieces.add(frame.getPiece());
    }
    if (pieces.size() < frame.getCount()) {
      getTimers().startSingleTimer(id, id, PATIENCE);
    } else {
      getTimers().cancel(id);
      partial.remove(id);
      recipient.receive(frame.getSender(), ByteString.copyFrom(pieces));
    }
  }
}
