package dev.strider.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.deploy.Command.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code ./strider} in a small checkout, with stand-ins for Maven and the JDK. */
class LauncherIT {
  private static final Ended RAN = new Ended(0, "ran with a b\n", "");

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOutCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String script : List.of("strider", "deploy/src/main/bin/jvm.sh")) {
      write(checkout.resolve(script), Files.readString(Command.CHECKOUT.resolve(script)));
    }
    for (String file :
        List.of("pom.xml", "cli/pom.xml", "cli/target/strider-cli.jar", "cli/target/lib/a.jar")) {
      write(checkout.resolve(file), "");
    }
    source = write(checkout.resolve("cli/src/main/Main.java"), "");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/strider"));
    write(folder.resolve("bin/mvn"), "#!/bin/sh\necho noise; echo >>builds; ! cat broken\n");
    write(folder.resolve("a jdk/release"), "JAVA_VERSION=\"25.0.1\"\n");
    write(folder.resolve("a jdk/bin/javac"), "");
    write(folder.resolve("a jdk/bin/java"), "#!/bin/sh\nfor last; do :; done; echo ran with $last");
  }

  @Test
  void concurrentFirstRunsBuildOnce() throws Exception {
    try (Command first = new Command(launcher());
        Command second = new Command(launcher())) {
      assertThat(first.awaitEnd()).isEqualTo(RAN);
      assertThat(second.awaitEnd()).isEqualTo(RAN);
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void buildsAgainOnlyWhenASourceChanges() throws Exception {
    Command.run(launcher());
    write(checkout.resolve("cli/src/test/MainTest.java"), "");
    assertThat(Command.run(launcher())).isEqualTo(RAN);
    assertThat(builds()).isEqualTo(1);

    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));

    assertThat(Command.run(launcher())).isEqualTo(RAN);
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void failedBuildIsShownAndTriedAgain() throws Exception {
    Path broken = write(folder.resolve("broken"), "[ERROR] Main.java: no\n");

    Ended failed = Command.run(launcher());
    Files.delete(broken);

    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("[ERROR] Main.java: no", "the build failed");
    assertThat(Command.run(launcher())).isEqualTo(RAN);
  }

  @Test
  void passesOverAnOldJavaHomeForTheJavaOnPath() throws Exception {
    write(folder.resolve("old/release"), "JAVA_VERSION=\"17.0.15\"\n");
    write(folder.resolve("old/bin/javac"), "");
    write(folder.resolve("old/bin/java"), "#!/bin/sh\nexit 9");
    Files.createSymbolicLink(folder.resolve("bin/java"), folder.resolve("a jdk/bin/java"));
    ProcessBuilder launcher = launcher();
    launcher.environment().put("JAVA_HOME", folder.resolve("old").toString());

    assertThat(Command.run(launcher)).isEqualTo(RAN);
  }

  @Test
  void saysWhatToInstallWhenNoJdkIsNewEnough() throws Exception {
    Path finder = checkout.resolve("deploy/src/main/bin/jvm.sh");
    write(finder, Files.readString(finder).replaceFirst("REQUIRED_JAVA=\\d+", "REQUIRED_JAVA=999"));

    Ended ended = Command.run(launcher());

    assertThat(ended.exitCode()).isEqualTo(1);
    assertThat(ended.err()).startsWith("strider: no JDK 999 found. Install one").hasLineCount(1);
  }

  private ProcessBuilder launcher() {
    ProcessBuilder builder =
        new ProcessBuilder(folder.resolve("link").toString(), "a b").directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return builder;
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }

  private static Path write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}
