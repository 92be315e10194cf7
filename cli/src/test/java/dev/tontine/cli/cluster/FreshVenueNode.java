package dev.tontine.cli.cluster;

import dev.tontine.node.ExchangeService;
import dev.tontine.node.Node;
import dev.tontine.node.StatusBoard;
import io.aeron.cluster.service.Cluster;
import io.aeron.cluster.service.ClusteredService;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/** A real node whose venue is new for each session, so that many scripts need only one cluster. */
public final class FreshVenueNode implements InvocationHandler {
    private final StatusBoard board;
    private ClusteredService service;
    private Cluster cluster;
    private Method newTerm;
    private Object[] newTermArguments;

    private FreshVenueNode(StatusBoard board) {
        this.board = board;
        service = new ExchangeService(board);
    }

    public static void main(String[] args) {
        Node.main(args, board -> (ClusteredService) Proxy.newProxyInstance(
                FreshVenueNode.class.getClassLoader(),
                new Class<?>[] {ClusteredService.class},
                new FreshVenueNode(board)));
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) throws ReflectiveOperationException {
        if (method.getName().equals("onStart")) {
            cluster = (Cluster) arguments[0];
        } else if (method.getName().equals("onNewLeadershipTermEvent")) {
            newTerm = method;
            newTermArguments = arguments;
        } else if (method.getName().equals("onSessionOpen")) {
            service.onRoleChange(Cluster.Role.FOLLOWER);
            service = new ExchangeService(board);
            service.onStart(cluster, null);
            // A service sends nothing until it knows its term.
            newTerm.invoke(service, newTermArguments);
        }
        return method.invoke(service, arguments);
    }
}
