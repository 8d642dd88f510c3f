package dev.strider.engine.graph;

import dev.strider.proto.internal.StoredGrants;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** What the owner of a node or an edge lets others do with it. */
public record Grants(AccessLevel everyone, Map<Id, AccessLevel> roots) {
  public static final Grants NONE = new Grants(AccessLevel.NO_ACCESS, Map.of());

  public static Grants from(StoredGrants stored) {
    Map<Id, AccessLevel> roots = new HashMap<>();
    for (StoredGrants.ForRoot entry : stored.getRootsList()) {
      roots.put(Id.from(entry.getRoot()), AccessLevel.of(entry.getLevel()));
    }
    return new Grants(AccessLevel.of(stored.getEveryone()), Map.copyOf(roots));
  }

  public Grants withEveryone(AccessLevel level) {
    return new Grants(level, roots);
  }

  public Grants with(Id root, AccessLevel level) {
    Map<Id, AccessLevel> changed = new HashMap<>(roots);
    changed.put(root, level);
    return new Grants(everyone, Map.copyOf(changed));
  }

  public Grants without(Id root) {
    Map<Id, AccessLevel> changed = new HashMap<>(roots);
    changed.remove(root);
    return new Grants(everyone, Map.copyOf(changed));
  }

  public StoredGrants toProto() {
    StoredGrants.Builder stored = StoredGrants.newBuilder().setEveryone(everyone.number());
    new TreeMap<>(roots)
        .forEach(
            (root, level) ->
                stored.addRootsBuilder().setRoot(root.toProto()).setLevel(level.number()));
    return stored.build();
  }
}
