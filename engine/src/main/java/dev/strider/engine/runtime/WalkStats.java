package dev.strider.engine.runtime;

/**
 * How a request's walkers fared. All but {@code reruns} describe its last run.
 *
 * @param visits nodes and edges entered, nested spawns included
 * @param members members on which a walker entered one
 * @param travels moves to another member, not counting the way home at the end of a walk
 * @param reruns times the request was run again after losing a conflict
 */
public record WalkStats(long visits, int members, long travels, int reruns) {}
