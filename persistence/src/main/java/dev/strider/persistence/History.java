package dev.strider.persistence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest snapshot of a journal and the events after it. An unknown id has neither. */
public record History(@Nullable StoredSnapshot snapshot, List<StoredEvent> events) {}
