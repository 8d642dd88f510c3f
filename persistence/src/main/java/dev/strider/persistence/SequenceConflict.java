package dev.strider.persistence;

/** Another writer has taken the sequence number. Nothing of the append was stored. */
public final class SequenceConflict extends StoreException {
  private static final long serialVersionUID = 1;

  public SequenceConflict(String persistenceId, long sequence) {
    super("event %d of %s was already written".formatted(sequence, persistenceId));
  }
}
