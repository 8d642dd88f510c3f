package dev.strider.persistence;

/** One event of a journal. Sequence numbers count from 1. */
public record StoredEvent(long sequence, byte[] payload) {}
