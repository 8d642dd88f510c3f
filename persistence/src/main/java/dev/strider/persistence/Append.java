package dev.strider.persistence;

import java.util.ArrayList;
import java.util.List;

/** Events for one journal, numbered consecutively from {@code firstSequence}. */
public record Append(String persistenceId, long firstSequence, List<byte[]> payloads) {
  public Append {
    if (firstSequence < 1) {
      throw new IllegalArgumentException("sequence numbers count from 1, not " + firstSequence);
    }
    payloads = List.copyOf(payloads);
  }

  List<Entry> entries() {
    List<Entry> entries = new ArrayList<>(payloads.size());
    for (byte[] payload : payloads) {
      entries.add(new Entry(firstSequence + entries.size(), 0, false, payload));
    }
    return entries;
  }
}
