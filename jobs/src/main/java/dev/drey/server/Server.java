package dev.drey.server;

import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.session.Workspace;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.timeout.IdleStateHandler;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Serves a catalog and the web page over HTTP. */
public final class Server implements AutoCloseable {
  private static final int IDLE_SECONDS = 60;

  private final EventLoopGroup network;
  private final Channel listener;
  private final Workers workers;

  private Server(EventLoopGroup network, Channel listener, Workers workers) {
    this.network = network;
    this.listener = listener;
    this.workers = workers;
  }

  /**
   * Begins to listen.
   *
   * @param port 0 for any that is free
   * @param faults hears of the failures that are the server's own, and not a client's
   */
  public static Server start(
      String address,
      int port,
      Gate gate,
      Limits limits,
      Workspace workspace,
      Consumer<DreyException> faults) {
    Api api = new Api(workspace, limits);
    Workers workers = new Workers(limits, faults);
    EventLoopGroup network = new NioEventLoopGroup(1);
    ChannelFuture bound =
        new ServerBootstrap()
            .group(network)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new IdleStateHandler(true, 0, 0, IDLE_SECONDS, TimeUnit.SECONDS),
                            new HttpServerCodec(),
                            new HttpServerKeepAliveHandler(),
                            new HttpConnection(gate, limits, api, workers));
                  }
                })
            .bind(new InetSocketAddress(address, port))
            .awaitUninterruptibly();
    Server server = new Server(network, bound.channel(), workers);
    if (!bound.isSuccess()) {
      server.close();
      throw ErrorKind.ENGINE_ERROR.error(
          "CannotListen",
          "Cannot listen on %s:%d: %s. Choose another --port or --bind."
              .formatted(
                  Gate.inUrl(address),
                  port,
                  Objects.requireNonNullElse(
                      bound.cause().getMessage(), "there is no such address")),
          bound.cause());
    }
    return server;
  }

  /** Where a browser on this machine finds the page. */
  public URI url() {
    InetSocketAddress local = address();
    String host =
        local.getAddress().isAnyLocalAddress()
            ? "127.0.0.1"
            : local.getHostString().replace("0:0:0:0:0:0:0:1", "::1");
    return URI.create("http://" + Gate.inUrl(host) + ":" + local.getPort() + "/");
  }

  public boolean isOnLoopback() {
    return address().getAddress().isLoopbackAddress();
  }

  private InetSocketAddress address() {
    return (InetSocketAddress) listener.localAddress();
  }

  /** How many requests are running or waiting. */
  int load() {
    return workers.load();
  }

  /** Serves until the calling thread is interrupted. */
  public void awaitInterrupt() {
    try {
      listener.closeFuture().await();
    } catch (InterruptedException e) {
      // This is how the server is told to stop, which close() then does.
    }
  }

  /** Cancels the statements in progress, and tells their clients. */
  @Override
  public void close() {
    listener.close().awaitUninterruptibly();
    workers.close();
    network.shutdownGracefully(50, 2_000, TimeUnit.MILLISECONDS).awaitUninterruptibly();
  }
}
