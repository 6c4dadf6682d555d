package dev.babelbridge.npm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.babelbridge.build.SourceFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Whom to trust: npm's {@code cafile} or {@code ca}, or else the JVM's authorities. */
final class Certificates {
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----");

  private Certificates() {}

  static SSLContext context(NpmConfig config) {
    Optional<String> named =
        config.path("cafile").flatMap(Certificates::read).or(() -> config.text("ca"));
    Optional<String> extra =
        config.variable("NODE_EXTRA_CA_CERTS").map(Path::of).flatMap(Certificates::read);
    try {
      if (named.isEmpty() && extra.isEmpty()) {
        return SSLContext.getDefault();
      }
      List<Certificate> trusted = parse(named.or(() -> extra).orElseThrow());
      if (named.isEmpty()) {
        trusted.addAll(ofJvm());
      }
      KeyStore store = KeyStore.getInstance("JKS");
      store.load(null, null);
      for (int i = 0; i < trusted.size(); i++) {
        store.setCertificateEntry(Integer.toString(i), trusted.get(i));
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new InstallException(
          "Cannot use the certificates of cafile, ca or NODE_EXTRA_CA_CERTS: " + e.getMessage(), e);
    }
  }

  /** npm ignores a file that is not there. */
  private static Optional<String> read(Path file) {
    try {
      return Files.exists(file)
          ? Optional.of(Files.readString(file, ISO_8859_1))
          : Optional.empty();
    } catch (IOException e) {
      throw new InstallException("Cannot read " + file + ": " + SourceFiles.reason(e), e);
    }
  }

  private static List<Certificate> parse(String text) throws GeneralSecurityException {
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    List<Certificate> all = new ArrayList<>();
    for (String pem : PEM.matcher(text).results().map(MatchResult::group).toList()) {
      all.add(factory.generateCertificate(new ByteArrayInputStream(pem.getBytes(ISO_8859_1))));
    }
    return all;
  }

  private static List<Certificate> ofJvm() throws GeneralSecurityException {
    TrustManagerFactory jvm =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    jvm.init((KeyStore) null);
    List<Certificate> all = new ArrayList<>();
    for (TrustManager manager : jvm.getTrustManagers()) {
      if (manager instanceof X509TrustManager x509) {
        all.addAll(List.of(x509.getAcceptedIssuers()));
      }
    }
    return all;
  }
}
