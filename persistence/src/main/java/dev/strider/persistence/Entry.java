package dev.strider.persistence;

/**
 * An event or a snapshot as the plugins hand it to a store.
 *
 * @param timestamp epoch milliseconds for a snapshot; events keep none, and have 0
 * @param serialized whether Pekko serialization made the payload; if not, it is the actor's own
 *     {@code byte[]}
 */
public record Entry(long sequence, long timestamp, boolean serialized, byte[] payload) {}
