package dev.strider.persistence;

/** The state after the event numbered {@code sequence}, saved at a time in epoch milliseconds. */
public record StoredSnapshot(long sequence, long timestamp, byte[] payload) {}
