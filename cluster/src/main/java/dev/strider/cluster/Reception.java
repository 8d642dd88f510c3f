package dev.strider.cluster;

import dev.strider.cluster.shard.LocalNodes;
import dev.strider.cluster.travel.Arrivals;
import dev.strider.cluster.travel.Departures;
import dev.strider.engine.graph.Id;
import dev.strider.engine.graph.Read;
import dev.strider.engine.runtime.Interruption;
import dev.strider.proto.internal.Reply;
import dev.strider.proto.internal.Request;

/** Answers what other members ask of this one. */
record Reception(LocalNodes nodes, Arrivals arrivals, Departures departures) {
  Reply answer(Request request) {
    Reply.Builder reply = Reply.newBuilder();
    try {
      switch (request.getKindCase()) {
        case FETCH ->
            nodes
                .read(request.getFetch().getNodesList().stream().map(Id::from).toList())
                .forEach(state -> reply.addNodes(state.toProto()));
        case VALIDATE ->
            reply.addVerdicts(
                nodes.validate(
                    request.getValidate().getReadsList().stream().map(Read::from).toList()));
        case COMMANDS ->
            reply.addAllVerdicts(nodes.send(request.getCommands().getCommandsList()).join());
        case ARRIVE -> arrivals.receive(request.getArrive());
        case COME_HOME -> departures.deliver(request.getComeHome().getJourney(), request);
        case POST -> departures.deliver(request.getPost().getJourney(), request);
        case PROBE -> reply.mergeFrom(arrivals.newsOf(request.getProbe()));
        case KIND_NOT_SET -> reply.setFailure("a member does not know a request of a newer one");
      }
    } catch (LocalNodes.Misdirected _) {
      reply.setMisdirected(true);
    } catch (Interruption.Unavailable outage) {
      reply.setFailure(outage.reason());
    }
    return reply.build();
  }
}
