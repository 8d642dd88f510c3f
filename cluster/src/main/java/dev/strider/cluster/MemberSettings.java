package dev.strider.cluster;

import java.util.List;

/**
 * How a member finds its cluster.
 *
 * @param clusterSize how many members to wait for before the first shard is placed
 * @param seeds the addresses of members to join; with none, this member founds the cluster
 */
public record MemberSettings(int clusterSize, List<String> seeds) {}
