package dev.babelbridge.npm;

import java.io.Closeable;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Writes one response into a file. The JDK's own handlers limit neither its size nor a stall. */
final class Transfer
    implements HttpResponse.BodyHandler<Void>, HttpResponse.BodySubscriber<Void>, Closeable {
  static final class TooLarge extends IOException {}

  /** The network failed, and not the disk. */
  static final class Broken extends IOException {
    Broken(@Nullable String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private final FileChannel file;
  private final long maxBytes;
  private final CompletableFuture<Void> body = new CompletableFuture<>();
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private volatile long lastHeard = System.nanoTime();
  private volatile @Nullable IOException ownFailure;

  Transfer(Path target, long maxBytes) throws IOException {
    this.file =
        FileChannel.open(target, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    this.maxBytes = maxBytes;
  }

  HttpResponse<Void> await(CompletableFuture<HttpResponse<Void>> response, Duration silence)
      throws IOException, InterruptedException {
    try {
      while (true) {
        try {
          return response.get(
              lastHeard + silence.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
          if (System.nanoTime() - lastHeard >= silence.toNanos()) {
            throw new Broken("no answer for " + silence.toMillis() + " ms", null);
          }
        }
      }
    } catch (ExecutionException e) {
      IOException own = ownFailure;
      throw own != null ? own : new Broken(null, e.getCause());
    } finally {
      response.cancel(true);
    }
  }

  @Override
  public HttpResponse.BodySubscriber<Void> apply(HttpResponse.ResponseInfo info) {
    lastHeard = System.nanoTime();
    if (info.headers().firstValueAsLong("Content-Length").orElse(0) > maxBytes) {
      fail(new TooLarge());
    }
    return this;
  }

  @Override
  public void onSubscribe(Flow.Subscription flow) {
    if (subscription.complete(flow) && ownFailure == null) {
      flow.request(Long.MAX_VALUE);
    } else {
      flow.cancel();
    }
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    lastHeard = System.nanoTime();
    try {
      for (ByteBuffer buffer : buffers) {
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
      }
      if (file.position() > maxBytes) {
        throw new TooLarge();
      }
    } catch (IOException e) {
      fail(e);
      subscription.join().cancel();
    }
  }

  private void fail(IOException failure) {
    ownFailure = failure;
    body.completeExceptionally(failure);
  }

  @Override
  public void onError(Throwable failure) {
    body.completeExceptionally(failure);
  }

  @Override
  public void onComplete() {
    body.complete(null);
  }

  @Override
  public CompletionStage<Void> getBody() {
    return body;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
